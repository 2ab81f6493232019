import { describeProblem } from '../../shared/errors.ts';
import { counted } from '../../shared/text/format.ts';
import { validate } from '../api/validate.ts';
import type { JsonFlag } from '../flags.ts';
import { readBackView } from '../output/read-back.ts';
import { onProgress, print, warn } from '../output/terminal.ts';

export async function validateCommand(dir: string, flags: JsonFlag): Promise<void> {
  const result = await validate(dir, { onProgress });
  const { problems } = result;
  warn(result.warnings);
  print(result, flags.json, () => [
    problems.map(describeProblem).join('\n'),
    problems.length > 0 ? `${counted(problems.length, 'problem')} in ${dir}.` : `No problems in ${dir}.`,
    readBackView(result.understood),
  ]);
  if (problems.length > 0) process.exitCode = 2;
}
