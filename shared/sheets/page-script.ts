import { bundleScript } from '../report/bundle-script.ts';

export const SHEET_SCRIPT: string = bundleScript(new URL('page/main.ts', import.meta.url));
