import type { Folder } from '../kinds/names.ts';
import { TABLE_FOLDERS } from '../kinds/registry.ts';
import { outcomeOfPhrase } from '../vocabulary/outcomes.ts';
import { KNOWN_STATUSES } from '../vocabulary/phrases.ts';
import { DETECTORS } from './detectors.ts';
import { type Basis, type Placed, placeAs } from './finding.ts';
import { anywhere, HEADERS } from './headers.ts';
import { containment, findColumn, isPay, isText } from './matching.ts';
import { findOutcome, findUnknownOutcome, shareMeaning } from './outcome-column.ts';
import { type Column, type Export, MOST, rowsWith, withoutPayHistory } from './profile.ts';
import { isRating, ratingColumns } from './ratings.ts';
import { Signs } from './signs.ts';

/** Most applications fail and most offers succeed, so a table with fewer successes than this lists applications. */
const LEAST_ACCEPTANCE = 0.4;

const IN_POST = anywhere(
  'hire date|start date|date (?:of )?(?:hire|joined|joining)|tenure|fte|compa ratio|eintritt\\w*',
);

type KindGuess = [Folder, Basis, string];

/** Interviewers who differ on one candidate are giving opinions, and not the outcome. */
function hasOneOutcomeEach({ table, person }: Signs): boolean {
  const outcome = findOutcome(table.columns, 'logs')?.column;
  if (!outcome || !person) return false;
  return MOST * new Set(outcome.cells.map((cell, row) => `${person.cells[row]}\n${cell}`)).size <= person.counts.size;
}

/** Whether the outcomes are in a manager's words, such as Hired and Rejected, and never in a candidate's. */
const isManagersVerdict = (outcome: Column): boolean =>
  outcome.share((cell) => !/offer/i.test(cell) && outcomeOfPhrase(cell, KNOWN_STATUSES) !== undefined) >= MOST;

/** Applications, offers or both: the tables in which each row has an outcome. */
function withOutcomes(signs: Signs): KindGuess[] {
  const { table, offeredPay: salary, person, isPooled } = signs;
  const outcome = findOutcome(table.columns, 'logs')?.column ?? findOutcome(table.columns, 'offers')?.column;
  if (!outcome) return [];
  const successes = shareMeaning(outcome, 'hired');
  const rated = ratingColumns(table.columns, 'logs').length > 0;
  // A decision that has several rows is a manager's choice among candidates.
  const offerId = signs.find(HEADERS.offer, (column) => column.unique || !column.words.startsWith('decision'));
  const saysOffers = Boolean(offerId) || signs.hinted('offers');
  const mostlyAccepted = successes >= LEAST_ACCEPTANCE && !(isPooled && isManagersVerdict(outcome));
  if (salary && salary.filled >= MOST * table.rows && !signs.listsEmployees) {
    const pooled = rated || signs.find(HEADERS.stage, isText);
    if (saysOffers || mostlyAccepted || !(person && pooled))
      return [['offers', 'evident', 'Each row has a salary and an answer.']];
  }
  if (signs.listsEmployees || !(person || isPooled)) return [];
  if (saysOffers && mostlyAccepted)
    return [['offers', 'guess', 'It has answers to offers, but no salary on most rows.']];
  const guesses: KindGuess[] = [
    ['logs', person && isPooled ? 'evident' : 'guess', 'Each row has a candidate and an outcome.'],
  ];
  if (salary && salary.filled < MOST * table.rows)
    guesses.push(['offers', 'guess', 'Some of its applications have a salary, and are taken for the offers.']);
  return guesses;
}

/** Surveys and pay bands, which one table may hold side by side. */
function withPayLevels(signs: Signs): KindGuess[] {
  const median = signs.find(HEADERS.p50, isPay);
  const [min, max] = [signs.find(HEADERS.min, isPay), signs.find(HEADERS.max, isPay)];
  const guesses: KindGuess[] = [];
  const saysBands = signs.hinted('bands') || /\b(band|range|grade|scale)\b/.test(min?.words ?? '');
  const isMidpoint = min && max && saysBands && median?.words === 'median' && !signs.find(HEADERS.p25, isPay);
  if (median && !isMidpoint) guesses.push(['benchmarks', 'evident', 'It has a median of pay for each job.']);
  const isPlan = signs.find(HEADERS.openings) && signs.hinted('requisitions') && !signs.hinted('bands');
  if (min && max && !isPlan && (!median || saysBands))
    guesses.push(['bands', median ? 'guess' : 'evident', 'It has a least and a most pay for each job.']);
  return guesses;
}

/** Guesses for a table that lacks something of every kind, the likeliest first. */
function lastResorts(signs: Signs): KindGuess[] {
  const { table, person, salary, hasJob, isPooled } = signs;
  const requisition = signs.find(HEADERS.requisition);
  const answered = findUnknownOutcome(table.columns) && (person || signs.find(HEADERS.offer));
  const namesJobs = findColumn(
    table.columns,
    { sure: [...HEADERS.family.sure, anywhere('title')], not: HEADERS.family.not },
    isText,
  );
  const hasPay = table.columns.some(isPay);
  const rules: [unknown, Folder, string][] = [
    [signs.hinted('offers') && (salary || person), 'offers', 'Its name says offers.'],
    [salary && answered, 'offers', 'Each row has a salary and a status.'],
    [
      salary && signs.find(HEADERS.candidate) && !signs.listsEmployees && !requisition,
      'offers',
      'Each row has a candidate and a salary.',
    ],
    [
      salary && hasJob && !person && signs.hinted('benchmarks'),
      'benchmarks',
      'It has pay for each job, and its name says that it is a survey.',
    ],
    [
      salary && hasJob && person && !requisition,
      'employees',
      'It has a job and a salary for each person, and no answer to an offer.',
    ],
    [person && requisition && isPooled, 'logs', 'It has several candidates for a requisition.'],
    [
      (hasJob || requisition?.unique) && !person && (signs.find(HEADERS.openings) || signs.hinted('requisitions')),
      'requisitions',
      'It lists jobs, with no candidates.',
    ],
    [
      namesJobs && !person && !signs.listsEmployees && (!hasPay || signs.find(HEADERS.ownId)),
      'requisitions',
      'It lists jobs, with no candidates or pay.',
    ],
  ];
  return rules.flatMap(([holds, kind, reason]): KindGuess[] => (holds ? [[kind, 'guess', reason]] : []));
}

function guessKinds(signs: Signs): KindGuess[] {
  for (const folder of TABLE_FOLDERS) {
    const reason = DETECTORS[folder].recognize?.(signs);
    if (reason) return [[folder, 'evident', reason]];
  }
  const { table, person, salary, hasJob } = signs;
  const long = signs.find(HEADERS.attribute, isText) && signs.find(HEADERS.rating, isRating);
  const rated = long || ratingColumns(table.columns, 'scorecards').length > 0;
  const scorecards: KindGuess[] = [['scorecards', 'evident', 'It has ratings of candidates.']];
  const requisition = signs.find(HEADERS.requisition);
  if (long && !person && !hasJob) return scorecards;
  if (person && (long || (rated && signs.find(HEADERS.interviewer) && !person.unique))) {
    if (long || !hasOneOutcomeEach(signs)) return scorecards;
  }
  if (signs.find(HEADERS.interviewer) && rated && (!signs.isPooled || !findOutcome(table.columns, 'logs')))
    return scorecards;
  // Beside a requisition of its own, a bare "name" is the job's.
  const namesJob = person?.words === 'name' && !hasJob && !salary;
  const listsRoles = requisition?.unique && (namesJob || (hasJob && !person)) && !signs.find(HEADERS.employee);
  const decided = withOutcomes(signs);
  if (decided.length > 0 && !(listsRoles && !findOutcome(table.columns, 'offers'))) return decided;
  const inPost = signs.find(HEADERS.employee) || table.columns.some(({ words }) => IN_POST.test(words));
  if (salary && hasJob && !requisition && (inPost || signs.hinted('employees')))
    return [['employees', 'evident', 'It has a job and a salary for each person.']];
  if (salary && hasJob && signs.listsEmployees && !findOutcome(table.columns, 'offers') && !signs.hinted('offers'))
    return [['employees', 'guess', 'Each row has an employee, a job and a salary, and no answer to an offer.']];
  const unknown = findUnknownOutcome(table.columns);
  if (unknown && person && requisition && signs.isPooled && !salary)
    return [['logs', 'guess', 'Each row has a candidate, a requisition and a status.']];
  if (person && rated) return scorecards;
  if (listsRoles) return [['requisitions', 'evident', 'Each row has a requisition of its own and a job.']];
  const levels = withPayLevels(signs);
  return levels.length > 0 ? levels : lastResorts(signs).slice(0, 1);
}

/** In these, a current salary is that of somebody in post or of a job, and no candidate's pay history. */
const WITH_CURRENT_PAY: Folder[] = ['employees', 'bands', 'benchmarks'];

function readablePartOf(table: Export): Export {
  const rest = withoutPayHistory(table);
  if (rest === table) return table;
  const signs = new Signs(table, DETECTORS);
  if (signs.find(HEADERS.application) || signs.find(HEADERS.candidate)) return rest;
  const kinds = guessKinds(signs);
  return kinds.length > 0 && kinds.every(([kind]) => WITH_CURRENT_PAY.includes(kind)) ? table : rest;
}

/** The kinds of input that a table is, by its headers and values. Its name only breaks ties. */
export function placeTable(whole: Export): Placed[] {
  if (whole.rows === 0 || whole.hidden) return [];
  const table = readablePartOf(whole);
  const signs = new Signs(table, DETECTORS);
  const guesses = guessKinds(signs);
  return guesses.map(([kind, basis, reason]) => {
    const onlyWith = kind === 'offers' && guesses.length > 1 ? signs.offeredPay : undefined;
    return placeAs(kind, onlyWith ? rowsWith(table, onlyWith) : table, basis, reason, onlyWith);
  });
}

/** Where a team has no other log, scorecards that repeat each application's requisition and outcome serve as one. */
export function logsWithin(tables: Placed[]): Placed[] {
  if (tables.some(({ kind }) => kind === 'logs')) return [];
  const reason = 'Its rows repeat the requisition and the outcome of each application.';
  return tables
    .filter(({ kind }) => kind === 'scorecards')
    .map(({ table }) => new Signs(table, DETECTORS))
    .filter((signs) => signs.isPooled && hasOneOutcomeEach(signs))
    .map(({ table }) => placeAs('logs', table, 'guess', reason));
}

/** Whether a log has a row for each stage of an application, and not one for the application. */
function isStageHistory({ table }: Placed): boolean {
  const signs = new Signs(table, DETECTORS);
  const [{ person }, requisition, stage] = [signs, signs.find(HEADERS.requisition), signs.find(HEADERS.stage, isText)];
  if (!person || !stage) return false;
  const applications = person.cells.map((id, row) => `${id}\n${requisition?.cells[row]}`);
  return (
    new Set(applications).size < MOST * new Set(applications.map((key, row) => `${key}\n${stage.cells[row]}`)).size
  );
}

/** The logs that only retell, stage by stage, the applications of another log. */
export function stageHistories(tables: Placed[]): Placed[] {
  const logs = tables.filter(({ kind }) => kind === 'logs');
  if (logs.length < 2) return [];
  const histories = logs.filter(isStageHistory);
  const peopleOf = ({ table }: Placed): Column[] => [new Signs(table, DETECTORS).person ?? []].flat();
  const others = logs.filter((log) => !histories.includes(log)).flatMap(peopleOf);
  return histories.filter((log) =>
    peopleOf(log).some((own) => others.some((other) => containment(own, other) >= MOST)),
  );
}
