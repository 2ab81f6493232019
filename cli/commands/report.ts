import { type ReportOptions, report, reportLink } from '../api/report.ts';
import type { JsonFlag } from '../flags.ts';
import { print } from '../output/terminal.ts';

export async function reportCommand(
  workspace: string,
  { link, ...flags }: ReportOptions & JsonFlag & { link?: true | number },
): Promise<void> {
  if (link !== undefined) {
    const signed = await reportLink(workspace, { ...flags, link });
    return print(signed, flags.json, () => [
      `Run ${signed.run_id}: ${signed.status}. Whoever holds this link can read its report until ${signed.expires_at}, or until your session on AWS ends.\n${signed.link}`,
    ]);
  }
  const saved = await report(workspace, flags);
  const { run_id, status, inputs_changed_at, file } = saved;
  print(saved, flags.json, () => [
    `Run ${run_id}: ${status}, on the inputs as of ${inputs_changed_at}.\nReport: ${file}`,
  ]);
}
