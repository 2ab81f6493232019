import { type SheetsOptions, sheets } from '../api/sheets.ts';
import type { JsonFlag } from '../flags.ts';
import { grid, print } from '../output/terminal.ts';

export async function sheetsCommand(workspace: string, flags: SheetsOptions & JsonFlag): Promise<void> {
  const saved = await sheets(workspace, flags);
  const { run_id, status, inputs_changed_at, stale_files } = saved;
  print(saved, flags.json, () => [
    `Run ${run_id}: ${status}, on the inputs as of ${inputs_changed_at}.`,
    grid(
      ['for', 'roles', 'file'],
      saved.sheets.map(({ name, roles, file }) => [name ?? 'no recruiter or manager', String(roles.length), file]),
    ),
    'Send each person only their own file.',
    ...(stale_files.length > 0 ? [`These are of another run, so do not send them: ${stale_files.join(', ')}.`] : []),
  ]);
}
