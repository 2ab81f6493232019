import { amount, percent } from '../../shared/text/format.ts';
import { type SurveyOptions, survey } from '../api/survey.ts';
import type { JsonFlag } from '../flags.ts';
import { grid, print, warn } from '../output/terminal.ts';

export async function surveyCommand(workspace: string, flags: SurveyOptions & JsonFlag): Promise<void> {
  const result = await survey(workspace, flags);
  const { items, blocks, tasks_per_block, precision, pay_currency, paid_per, files } = result;
  const job = [result.job_family, result.job_level, result.location].filter(Boolean).join(', ') || 'any job';
  const others = items.slice(1);
  warn(result.warnings);
  print(result, flags.json, () => [
    `A survey about ${job}, in ${blocks} versions of ${tasks_per_block} tasks. Each person answers one version.`,
    `The salary is per ${paid_per}${pay_currency ? `, and money is in ${pay_currency}` : ''}.`,
    grid(
      ['item', 'levels'],
      items.map(({ item, levels }) => [item, levels.map(amount).join('  ')]),
    ),
    grid(
      ['respondents', ...others.map(({ item }) => item)],
      precision.map(({ respondents, margins }) => [
        amount(respondents),
        ...others.map(({ item, cash }) => `± ${cash ? amount(margins[item]) : `${percent(margins[item])} of pay`}`),
      ]),
    ),
    "Each margin is half a 95% interval for an item's worth to a typical person, where salary is worth 1. It assumes qoffer's priors and usable answers. What people say differs from what they do, and no number of respondents narrows that.",
    `Wrote ${files.join(', ')}.`,
    'In Qualtrics, add a randomizer that shows each person one version, and turn on anonymous responses.',
    'Then put design.csv and the exported answers in inputs/surveys, and run again.',
  ]);
}
