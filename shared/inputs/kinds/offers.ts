import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { warning } from '../../warnings/warning.ts';
import { OPENING_SALARY } from '../company/columns.ts';
import { mergeOffers } from '../company/offer-versions.ts';
import { type OfferRow, readOfferRows } from '../company/offers.ts';
import { payItemsOf } from '../company/pay-items.ts';
import type { Reading } from '../company/rows.ts';
import type { Placed } from '../detect/finding.ts';
import type { DetectionTools } from '../detect/tools.ts';
import { PAST_OFFERS, RATINGS } from '../limits.ts';
import type { ChoiceLog } from '../logs/choice-log.ts';
import { readOfferLog } from '../offer-logs/offer-log.ts';
import { readLongForm } from '../surveys/long-form.ts';
import { holdsSurvey } from '../surveys/read.ts';
import type { SurveyTable } from '../surveys/records.ts';
import type { InputKind } from './kind.ts';
import type { Contents } from './names.ts';
import { surveyLimit } from './surveys.ts';

/** An offer log teaches markets the weights of their items as `log`, and the acceptance model as `reading`. */
export interface OfferLog {
  log?: ChoiceLog;
  reading?: Reading<OfferRow>;
  /** Where the table is a survey, which tells the acceptance model what each item is worth. */
  survey?: SurveyTable;
}

/** Whether the offers are read as a team's past offers, and not only as choices between the items of a market. */
export function readsPastOffers(contents: Contents, { pay, acceptance, offers, exchange_rates }: Settings): boolean {
  const priced = (['benchmarks', 'bands', 'requisitions'] as const).some((kind) => contents.has(kind));
  const mapsBasis = ['paid_per', 'paid_fte'].some((name) => offers?.columns?.has(name));
  const converted = exchange_rates !== undefined || offers?.factors !== undefined || mapsBasis;
  return priced || converted || pay !== undefined || acceptance.covariates.length > 0 || !offers?.items?.length;
}

/** A survey, in which candidates choose among several offers, holds no answers to the team's own. */
function isSurvey({ start, id }: ChoiceLog): boolean {
  return 2 * id.filter((_, d) => start[d + 1] - start[d] > 1).length > id.length;
}

/** A survey of a market's items may not be one of packages, and then serves the markets alone. */
async function readSurveyAmongOffers(source: Source, settings: Settings): Promise<OfferLog> {
  if (!settings.offers?.items?.length) return { survey: await readLongForm(source, settings) };
  const log = await readOfferLog(source, settings);
  return readLongForm(source, settings).then(
    (survey) => ({ log, survey: { ...survey, countedElsewhere: true } }),
    (error) => {
      if (!(error instanceof InputError)) throw error;
      log.warnings.push(warning('survey_not_of_packages', { fault: error.problems[0].message }, error.problems[0]));
      return { log };
    },
  );
}

async function readOffers(source: Source, settings: Settings, contents: Contents): Promise<OfferLog> {
  if (!readsPastOffers(contents, settings)) return { log: await readOfferLog(source, settings) };
  const isOfPackages = payItemsOf(settings).length > 1 && (await holdsSurvey(source, settings));
  if (isOfPackages) return readSurveyAmongOffers(source, settings);
  if (!settings.offers?.items?.length) return { reading: await readOfferRows(source, settings, 'past') };
  const log = await readOfferLog(source, settings).catch((error) =>
    error instanceof InputError ? error : Promise.reject(error),
  );
  if (!(log instanceof InputError) && isSurvey(log)) return { log };
  const reading = await readOfferRows(source, settings, 'past');
  if (!(log instanceof InputError)) return { log, reading };
  const [fault] = log.problems;
  reading.warnings.push(warning('item_weights_skip_faulty_file', { fault }, fault));
  return { reading };
}

/** A table's only salary is its `salary`, whatever its header says of being the first. */
function mapSalaries(offers: Placed, { HEADERS, isOfferedPay, mapPay }: DetectionTools): void {
  mapPay(offers, OPENING_SALARY, HEADERS.openingSalary, isOfferedPay);
  if (mapPay(offers, 'salary', HEADERS.salary, isOfferedPay)) return;
  const opening = offers.columns.get(OPENING_SALARY);
  offers.columns.delete(OPENING_SALARY);
  if (opening) offers.columns.set('salary', opening);
  else mapPay(offers, 'salary', HEADERS.totalPay, isOfferedPay);
}

/** The date of sending tells versions from drafts, so only a table with versions needs it. It may be `decided_at` too. */
function mapVersions(offers: Placed, tools: DetectionTools): void {
  const { columnOf, evident, findColumn, HEADERS, isDate, isNumber, mapByHeader } = tools;
  const numbered = mapByHeader(offers, 'version', HEADERS.version, isNumber);
  const sent = findColumn(offers.table.columns, HEADERS.sentAt, isDate);
  const person = columnOf(offers, 'application_id') ?? columnOf(offers, 'candidate_id');
  if (sent && (numbered || person?.unique === false)) offers.columns.set('sent_at', evident(sent));
}

function mapOffers(offers: Placed, tools: DetectionTools): void {
  const { findOutcome, findUnknownOutcome, HEADERS, isDate, isText, mapByHeader, mapPay, unusedColumns } = tools;
  const outcome = findOutcome(unusedColumns(offers), 'offers') ?? findUnknownOutcome(unusedColumns(offers));
  if (outcome) offers.columns.set('chosen', outcome);
  mapByHeader(offers, 'decline_reason', HEADERS.reason, isText);
  mapByHeader(
    offers,
    'decided_at',
    HEADERS.offeredAt,
    (column) => isDate(column) && column.filled >= offers.table.rows / 2,
  );
  mapVersions(offers, tools);
  mapPay(offers, 'reference_pay', HEADERS.referencePay);
  mapSalaries(offers, tools);
}

/** The team's past offers, each with its pay and its answer. */
export const offers: InputKind<OfferLog & { file: string }, ReturnType<typeof mergeOffers>> = {
  // A market's items may be mapped too, and the settings are read before the markets.
  columns: { noun: 'column of an offer', names: () => undefined },
  marks: { rank: 1, columns: (headersOf, settings) => [headersOf('chosen'), headersOf(payItemsOf(settings)[0].name)] },
  informsAcceptance: true,
  read: async (source, settings, contents) => ({
    file: source.name,
    ...(await readOffers(source, settings, contents)),
  }),
  limits: ({ reading, log, survey }) => [
    surveyLimit(survey),
    [PAST_OFFERS, reading?.records.length],
    [RATINGS, log?.values.length],
  ],
  merge: (tables) => mergeOffers(tables.flatMap(({ reading }) => reading ?? [])),
  audits: (merged) => [merged],
  detect: (tools) => ({
    noun: 'offers',
    nameHint: tools.anywhere('offers?|angebote?|offres?'),
    recognize: null,
    mapColumns: (placed) => mapOffers(placed, tools),
    required: { chosen: 'the answer to the offer', salary: 'the salary' },
    pay: ['salary', 'reference_pay'],
    job: { weight: 3, rank: 4 },
    sections: {
      offers: 'inputs/offers. Under statuses, hired means accepted and rejected means declined.',
      pay: 'The items of a package. The salary is searched within its band.\nAny other item stays at what the job usually gets, unless you give it a min and a max.',
      acceptance: 'Columns of the offers that bear on the answer and were known before it.',
    },
  }),
};
