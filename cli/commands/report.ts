import { type ReportOptions, report } from '../api/report.ts';
import type { JsonFlag } from '../flags.ts';
import { print } from '../output/terminal.ts';

export async function reportCommand(workspace: string, flags: ReportOptions & JsonFlag): Promise<void> {
  const saved = await report(workspace, flags);
  const { run_id, status, pinned_at, file } = saved;
  print(saved, flags.json, () => [`Run ${run_id}: ${status}, on the inputs as of ${pinned_at}.\nReport: ${file}`]);
}
