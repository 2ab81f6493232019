import { bundleScript } from './bundle-script.ts';

export const PAGE_SCRIPT: string = bundleScript(new URL('page/main.ts', import.meta.url));
