import type { Settings } from '../../data-schemas/settings.ts';
import type { Path } from '../formats/schema-issues.ts';
import { quote } from '../text/quote.ts';
import { NEVER_READ, whyBarred } from './barred-columns.ts';
import { mappedColumns, TABLE_KINDS } from './kinds/registry.ts';
import type { ProblemList } from './problems.ts';
import { areProtectedValues } from './vocabulary/protected-attributes.ts';

const WITH_CURRENT_PAY = ['employees', 'bands', 'benchmarks'];

/** Adds each setting that would have a protected attribute or a candidate's pay history read. */
export function checkBarredSettings(settings: Settings, problems: ProblemList): void {
  const check = (path: Path, name: string): void => {
    const why = whyBarred(name, WITH_CURRENT_PAY.includes(String(path[0])));
    const remedy = 'Remove this setting, or rename the column if it means something else.';
    if (why) problems.add(path, `reads ${quote(name)}, and ${why}. ${NEVER_READ} ${remedy}`);
  };
  const lists: [Path, string[] | undefined][] = [
    [['acceptance', 'covariates'], settings.acceptance.covariates],
    [['offers', 'items'], settings.offers?.items],
    [['scorecards', 'attributes'], settings.scorecards?.attributes],
  ];
  for (const [path, names = []] of lists) for (const [k, name] of names.entries()) check([...path, k], name);
  for (const section of ['scales', 'weights', 'pay'] as const)
    for (const name of settings[section]?.keys() ?? []) check([section, name], name);
  for (const kind of TABLE_KINDS)
    for (const [ours, header] of mappedColumns(kind, settings) ?? [])
      check(kind === 'log' ? ['columns', ours] : [kind, 'columns', ours], header);
  for (const [name, { levels }] of settings.scales ?? [])
    if (levels && areProtectedValues([...levels.keys()]))
      problems.add(['scales', name], `has the values of a protected attribute. ${NEVER_READ} Remove this scale.`);
}
