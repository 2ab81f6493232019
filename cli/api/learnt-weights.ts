import type { Account } from '../../data-schemas/manifest.ts';
import type { Result } from '../../data-schemas/tables.ts';
import { InputError } from '../../shared/errors.ts';
import { readAttributeTable } from '../../shared/inputs/logs/attribute-table.ts';
import { choicesOf } from '../../shared/inputs/logs/choices.ts';
import { STATUS_COLUMNS } from '../../shared/inputs/logs/hiring-columns.ts';
import { checkMapping } from '../../shared/inputs/logs/mapping.ts';
import { badRows, checkSetAside, emptyAccount, type Merged, mergeLogs } from '../../shared/inputs/logs/merge.ts';
import { selectionsOf } from '../../shared/inputs/logs/selection.ts';
import { readOfferLog } from '../../shared/inputs/offer-logs/offer-log.ts';
import { readSettings } from '../../shared/inputs/settings.ts';
import { fitConditionalLogit, stdErrorOf } from '../../shared/model/weights/logit.ts';
import { attributeRanges, coefficientsToWeights } from '../../shared/model/weights/rescaling.ts';
import { rangeWarnings } from '../../shared/results/logit-warnings.ts';
import { learnItemWeights } from '../../shared/services/item-weights.ts';
import { fileSource } from '../../shared/store/folder.ts';
import { foldRepeats } from '../../shared/text/repeats.ts';
import { describeLogitFailure, describeUnlearnt } from '../../shared/warnings/catalogue/reasons.ts';
import { warningFields } from '../../shared/warnings/describe.ts';
import { type Warning, warning } from '../../shared/warnings/warning.ts';

export interface TableOptions {
  /** The path of a settings file. */
  settings?: string;
  /** For each of qoffer's columns, its header in the table. */
  columns?: Record<string, string>;
}

export interface LearnOptions extends TableOptions {
  /** The attributes whose coefficients are normal across respondents, which makes it a mixed logit. */
  random?: string[];
  /** Halton draws for each respondent. */
  draws?: number;
}

export interface LearnResult {
  decisions: number;
  log_likelihood: number;
  /** That of random choice. */
  null_log_likelihood: number;
  /** For a random coefficient, `estimate` is its mean and `sd` its standard deviation. */
  coefficients: Record<string, { estimate: number; std_error: number; sd?: number; sd_std_error?: number }>;
  /** For a mixed logit. */
  respondents?: number;
  draws?: number;
  /** Over each attribute's scale in the settings, or else its range in the table. Null if no coefficient is positive. */
  weights: Record<string, number> | null;
  ranges: Record<string, number>;
  beta: number | null;
  account: Account;
  warnings: string[];
  warning_codes: string[];
}

function rejections(merged: Merged, most: number): Warning[] {
  return [
    ...checkSetAside(merged, most),
    ...foldRepeats(badRows(merged.rejected)).map(({ message, ...place }) =>
      warning('choice_row_rejected', { message }, place),
    ),
  ];
}

export async function learnWeights(table: string, attributes: string[], options: LearnOptions): Promise<LearnResult> {
  const settings = await readSettings(options.settings ? await fileSource(options.settings) : undefined);
  const mapping = new Map(Object.entries(options.columns ?? {}));
  checkMapping(
    mapping,
    ['decision_id', 'chosen', 'candidate_id', 'respondent', ...STATUS_COLUMNS, ...attributes],
    'this table',
  );
  const columns = new Map([...(settings.columns ?? []), ...mapping]);
  const merged = mergeLogs(
    [await readAttributeTable(await fileSource(table), attributes, { ...settings, columns })],
    emptyAccount(),
  );
  const { account } = merged;
  const warnings = [...rejections(merged, settings.max_rejected_share), ...merged.warnings];
  const choices = choicesOf(selectionsOf(merged, false)[0] ?? { logs: [], places: [] }, attributes, account);
  const plain = fitConditionalLogit(choices);
  if ('failure' in plain) throw InputError.at({ file: table }, describeLogitFailure(plain));
  if (options.draws !== undefined && !options.random)
    throw InputError.at({}, '--draws is for a mixed logit. Name the attributes that vary with --random.');
  const mixed =
    options.random &&
    (await import('../../shared/services/random-coefficients.ts')).learnRandomCoefficients(
      table,
      choices,
      plain,
      options.random,
      options.draws,
    );
  const logit = mixed?.logit ?? plain;
  warnings.push(...(mixed?.warnings ?? []));

  const several = account.rows_unused.several_chosen;
  if (several) warnings.push(warning('several_chosen_left_out', { rows: several }));
  const seen = attributeRanges(choices);
  warnings.push(...rangeWarnings(attributes, seen));
  const ranges = seen.map(({ range }, a) => (settings.scales?.has(attributes[a]) ? 1 : range));
  const scaled = coefficientsToWeights(logit.estimates, ranges);
  const negative = attributes.filter((_, a) => logit.estimates[a] < 0);
  if (scaled && negative.length > 0) warnings.push(warning('attribute_weight_negative', { attributes: negative }));
  const byName = <T>(of: (a: number) => T): Record<string, T> =>
    Object.fromEntries(attributes.map((name, a) => [name, of(a)]));
  return {
    decisions: logit.decisions,
    log_likelihood: logit.logLikelihood,
    null_log_likelihood: logit.nullLogLikelihood,
    coefficients: byName((a) => ({
      estimate: logit.estimates[a],
      std_error: stdErrorOf(logit, a),
      ...mixed?.spreads.get(a),
    })),
    ...(mixed && { respondents: mixed.logit.people, draws: mixed.draws }),
    weights: scaled ? byName((a) => scaled.weights[a]) : null,
    ranges: byName((a) => ranges[a]),
    beta: scaled?.beta ?? null,
    account,
    ...warningFields(warnings),
  };
}

export interface OffersResult {
  item_weights: Result<'item_weights'>[];
  /** These are of the fit to all the choices. ε is null unless it was estimated. */
  log_likelihood: number | null;
  epsilon: number | null;
  account: Account;
  warnings: string[];
  warning_codes: string[];
}

export async function offerWeights(
  logs: string[],
  items: string[] | undefined,
  options: TableOptions & { lapse?: boolean },
): Promise<OffersResult> {
  const given = await readSettings(options.settings ? await fileSource(options.settings) : undefined);
  const columns = new Map([...(given.offers?.columns ?? []), ...Object.entries(options.columns ?? {})]);
  const settings = {
    ...given,
    offers: {
      ...given.offers,
      items: items ?? given.offers?.items,
      lapse: options.lapse ?? given.offers?.lapse,
      columns,
    },
  };
  if (!settings.offers.items)
    throw InputError.at({}, 'Name the item columns with --items, such as --items salary,remote.');
  const read = await Promise.all(logs.map(async (log) => readOfferLog(await fileSource(log), settings)));
  const merged = mergeLogs(read, emptyAccount());
  const warnings = rejections(merged, settings.max_rejected_share);
  const { rows: item_weights, unlearnt } = learnItemWeights(merged, settings);
  if (unlearnt) throw InputError.at({ file: logs.join(', ') }, describeUnlearnt(unlearnt));
  const { log_likelihood = null, epsilon = null } = item_weights.find((row) => !row.segment && !row.job_level) ?? {};
  return {
    item_weights,
    log_likelihood,
    epsilon,
    account: merged.account,
    ...warningFields([...warnings, ...merged.warnings]),
  };
}
