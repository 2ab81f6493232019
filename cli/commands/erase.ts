import { counted } from '../../shared/text/format.ts';
import { type EraseOptions, erase } from '../api/erase.ts';
import type { JsonFlag } from '../flags.ts';
import { print } from '../output/terminal.ts';

export async function eraseCommand(workspace: string, flags: EraseOptions & JsonFlag): Promise<void> {
  const result = await erase(workspace, flags);
  const { dry_run, rewritten, deleted, deleted_versions } = result;
  const [rewrite, remove] = dry_run ? ['Would rewrite', 'Would delete'] : ['Rewrote', 'Deleted'];
  const lines = [
    ...rewritten.map((key) => `${rewrite} ${key}`),
    ...deleted.map((key) => `${remove} ${key}`),
    ...deleted_versions.map(({ key, version }) => `${remove} ${key}, version ${version}`),
    rewritten.length === 0 ? 'No result names this candidate. If you expected one to, check the id.' : '',
    `${rewrite} ${counted(rewritten.length, 'file')}. ${remove} ${counted(deleted.length, 'file')} and ${counted(deleted_versions.length, 'old version')}.`,
    dry_run ? 'Nothing was changed.' : 'Copies that people have saved elsewhere are beyond its reach.',
  ];
  print(result, flags.json, () => [lines.filter(Boolean).join('\n')]);
}
