import type { Result } from '../../data-schemas/tables.ts';
import { counted, figure, withError } from '../../shared/text/format.ts';
import { learnWeights, offerWeights } from '../api/learnt-weights.ts';
import { ahpWeights, delphiWeights } from '../api/panel-weights.ts';
import type { JsonFlag } from '../flags.ts';
import { grid, print, warn } from '../output/terminal.ts';
import { accountView } from '../output/views.ts';

type TableFlags = JsonFlag & { settings?: string; column?: Record<string, string> };

/** A line of YAML for a market or the settings. */
function toPaste(weights: Record<string, number> | null): string | false {
  const key = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name));
  const pairs = Object.entries(weights ?? {}).map(([name, weight]) => `${key(name)}: ${Number(weight.toFixed(4))}`);
  return pairs.length > 0 && `weights: { ${pairs.join(', ')} }`;
}

export async function learnCommand(
  table: string,
  flags: TableFlags & { attributes: string[]; random?: string[]; draws?: number },
): Promise<void> {
  const result = await learnWeights(table, flags.attributes, { ...flags, columns: flags.column });
  warn(result.warnings);
  print(result, flags.json, () => [
    grid(
      ['attribute', 'coefficient', 'standard error', 'range', ...(flags.random ? ['sd between respondents'] : [])],
      Object.entries(result.coefficients).map(([name, { estimate, std_error, sd, sd_std_error }]) => [
        name,
        figure(estimate),
        figure(std_error),
        figure(result.ranges[name]),
        ...(flags.random ? [sd === undefined ? '-' : withError(sd, sd_std_error ?? 0)] : []),
      ]),
    ),
    `Log-likelihood ${result.log_likelihood.toFixed(3)} on ${counted(result.decisions, 'decision')}; by lot, ${result.null_log_likelihood.toFixed(3)}.\n${accountView(result.account)}`,
    result.weights !== null &&
      `# Each over its scale in the settings, or else its range in the table\n${toPaste(result.weights)}`,
  ]);
}

function noiseView(row: Result<'item_weights'>): string {
  return [
    `Log-likelihood ${row.log_likelihood?.toFixed(3)}.`,
    row.epsilon !== null &&
      `The share of choices made at random, ε, is ${withError(row.epsilon, row.epsilon_std_error ?? 0)}.`,
    row.weight_spread !== null &&
      `The weight_spread between people is ${withError(row.weight_spread, row.weight_spread_std_error ?? 0)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export async function offersCommand(
  logs: string[],
  flags: TableFlags & { items?: string[]; lapse?: boolean },
): Promise<void> {
  const result = await offerWeights(logs, flags.items, { ...flags, columns: flags.column });
  const overall = result.item_weights.filter(({ segment, job_level }) => !segment && !job_level);
  warn(result.warnings);
  print(result, flags.json, () => [
    grid(
      ['segment', 'level', 'choices', 'item', 'coefficient', 'range', 'weight', 'β', 'a unit is worth, in salary'],
      result.item_weights.map((row) => [
        row.segment ?? '(all)',
        row.job_level ?? '(all)',
        String(row.decisions),
        row.item,
        withError(row.estimate, row.std_error),
        figure(row.range),
        figure(row.weight),
        figure(row.beta),
        row.willingness_to_pay === null
          ? '-'
          : withError(row.willingness_to_pay, row.willingness_to_pay_std_error ?? 0),
      ]),
    ),
    overall.length > 0 && noiseView(overall[0]),
    accountView(result.account),
    overall.length > 0 &&
      `# Each over its range in the logs\n${toPaste(Object.fromEntries(overall.map(({ item, weight }) => [item, weight])))}`,
  ]);
}

export async function ahpCommand(file: string, flags: JsonFlag): Promise<void> {
  const result = await ahpWeights(file);
  warn(result.warnings);
  print(result, flags.json, () => [
    grid(
      ['criterion', 'weight', 'least', 'most'],
      Object.entries(result.fuzzy_weights).map(([name, [low, , high]]) => [
        name,
        ...[result.weights[name], low, high].map((value) => value.toFixed(4)),
      ]),
    ),
    `Consistency ratio ${result.consistency_ratio.toFixed(3)}; up to 0.1 is usually accepted.`,
    toPaste(result.weights),
  ]);
}

export async function delphiCommand(file: string, flags: JsonFlag): Promise<void> {
  const result = await delphiWeights(file);
  warn(result.warnings);
  print(result, flags.json, () => [
    grid(
      ['criterion', 'least', 'likeliest', 'most', 'score', `kept at ${result.threshold}`],
      result.criteria.map(({ name, low, mid, high, score, kept }) => [
        name,
        ...[low, mid, high, score].map((value) => value.toFixed(3)),
        kept ? 'yes' : 'no',
      ]),
    ),
    toPaste(result.weights),
  ]);
}
