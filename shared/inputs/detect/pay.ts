import { warning } from '../../warnings/warning.ts';
import { columnOf, evident, type Findings, guessed, type Placed, unusedColumns } from './finding.ts';
import { anywhere, HEADERS } from './headers.ts';
import { isMoney, isNumber, mapByHeader, type Test } from './matching.ts';
import { flagOf, meaningOf } from './outcome-column.ts';
import { multipleOf } from './periods.ts';
import { type Column, MOST, numberOf } from './profile.ts';

// The items of a package, and the competing offer, which alone is safe to take as a covariate from its name.

/** The usual vesting period of a grant. */
const EQUITY_YEARS = 4;

/** The usual time for which a sign-on bonus must be paid back on leaving. */
const SIGN_ON_YEARS = 2;

/** The steps in which salaries are rounded, the coarsest first. */
const STEPS = [100_000, 10_000, 1000, 500, 100];

/** A step above this share of a salary is too coarse to search in. */
const COARSEST_STEP = 0.025;

const isAmount: Test = (column) => isNumber(column) && column.values().some((cell) => numberOf(cell));
const isSum: Test = (column) => isMoney(column) || (isNumber(column) && multipleOf(column) !== undefined);
const isYesOrNo: Test = (column) => column.counts.size > 1 && column.share((cell) => flagOf(cell) !== undefined) === 1;

const isDaysAWeek: Test = (column) =>
  /\b(days?|tage|jours)\b/.test(column.words) &&
  !/\b(month\w*|year\w*|request\w*|prefer\w*)\b/.test(column.words) &&
  column.counts.size > 1 &&
  column.share((cell) => /^[0-5]([.,]0+)?$/.test(cell)) === 1;
const holdsOnlyMoney: Test = (column) => isMoney(column) && column.share((cell) => (numberOf(cell) ?? -1) >= 0) === 1;

function detectSalary(findings: Findings, salaries: Column): void {
  const step = STEPS.find(
    (size) =>
      size <= COARSEST_STEP * salaries.median && salaries.share((cell) => (numberOf(cell) ?? 1) % size === 0) >= MOST,
  );
  if (step) findings.set(['pay', 'salary', 'step'], step, 'evident', 'Your past salaries are multiples of it.');
  else findings.set(['pay', 'salary', 'type'], 'continuous');
}

/** Whether a bonus is written as a percentage, or is a whole percentage of the salary. */
function isShareOfSalary(bonus: Column, salaries: Column): boolean {
  if (multipleOf(bonus)) return false;
  if (/\b(percent|pct)\b/.test(bonus.words) || !bonus.values().some((cell) => (numberOf(cell) ?? 0) > 100)) return true;
  const percents = bonus.cells
    .map((cell, row) => (100 * (numberOf(cell) ?? 0)) / (numberOf(salaries.cells[row]) ?? Number.NaN))
    .filter((share) => share > 0);
  return percents.filter((share) => Math.abs(share - Math.round(2 * share) / 2) < 0.1).length >= MOST * percents.length;
}

function detectYears(findings: Findings, item: string, { words }: Column, usual: number, why: string): void {
  const stated = /\b(\d) ?(?:y|yrs?|years?|jahre|ans)\b/.exec(words)?.[1];
  const path = ['pay', item, 'years'];
  if (Number(stated) > 0) findings.set(path, Number(stated), 'evident', 'Its header says so.');
  else if (/\b(annual\w*|yearly|(?<!\d |one |two |three |four |five )(year|yr)|per annum|p a)\b/.test(words))
    findings.set(path, 1, 'evident', 'Its header says that it is yearly.');
  else findings.set(path, usual, 'guess', `The files do not say. ${why}`);
}

/** A count of shares or options has no value without a price. */
function isCount(column: Column): boolean {
  const saysMoney =
    /\b(value|amount|usd|eur|gbp|wert)\b/.test(column.words) ||
    /\p{Sc}/u.test(column.header + column.values().join(''));
  return !saysMoney && /\b(shares|options|units|number|qty|count|percent)\b/.test(column.words);
}

const OTHER_PAY = anywhere('relocation|allowance|stipend|car|pension|retention|commission|bonus|equity|stock');

function mapItems(offers: Placed, findings: Findings): void {
  mapByHeader(offers, 'sign_on', HEADERS.signOn, (column) => isAmount(column) && !isYesOrNo(column));
  if (!mapByHeader(offers, 'equity', HEADERS.equity, (column) => isSum(column) && !isCount(column))) {
    const count = unusedColumns(offers).find((column) => HEADERS.equity.sure[0].test(column.words) && isAmount(column));
    if (count) findings.warn(offers, warning('equity_not_money', { header: count.header }));
  }
  mapByHeader(
    offers,
    'bonus',
    HEADERS.bonus,
    (column) => isAmount(column) && !isYesOrNo(column) && !HEADERS.equity.sure[0].test(column.words),
  );
  if (!mapByHeader(offers, 'remote_days', HEADERS.remote, isDaysAWeek))
    mapByHeader(offers, 'remote', HEADERS.remote, isYesOrNo);
  for (const { header } of unusedColumns(offers).filter((column) => isSum(column) && OTHER_PAY.test(column.words)))
    findings.warn(offers, warning('possible_pay_not_read', { header }));
}

const RIVAL_OFFER = anywhere(
  '(?:competing|competitive|competitor|rival|other|outside|external|another) offers?|competing|konkurrenzangebot|offre concurrente',
);
const AFTER_THE_ANSWER = anywhere(
  'accepted|took|taken|chose|lost|went|joined|reason|declin\\w+|counter\\w*|after|exit|date',
);

/** With fewer rows than this, all of them may be declines by chance. */
const LEAST_ROWS = 5;

/** Whether a column is nearly always set for declined offers alone, as it is when someone fills it in on hearing the answer. */
function followsTheAnswer(column: Column, answers: Column): boolean {
  const set = answers.cells.filter((_, row) => column.cells[row] !== '' && flagOf(column.cells[row]) !== false);
  const meanings = set.map((cell) => meaningOf(cell, 'offers'));
  const [accepted, declined] = (['hired', 'rejected'] as const).map(
    (meaning) => meanings.filter((one) => one === meaning).length,
  );
  return accepted === 0 || (declined >= LEAST_ROWS && declined >= MOST * (accepted + declined));
}

function mapCompetingOffer(offers: Placed, findings: Findings): void {
  const answers = columnOf(offers, 'chosen');
  const named = unusedColumns(offers).filter((column) => RIVAL_OFFER.test(column.words) && column.filled > 0);
  const known = named.filter(
    (column) => answers && !AFTER_THE_ANSWER.test(column.words) && !followsTheAnswer(column, answers),
  );
  const amount = known.find(holdsOnlyMoney);
  const flag = known.find(isYesOrNo) ?? (amount ? undefined : known.find(isNumber));
  if (flag) offers.columns.set('competing_offer', evident(flag));
  if (amount) offers.columns.set(flag ? 'competing_amount' : 'competing_offer', evident(amount));
  if (!flag && !amount && named.length > known.length)
    findings.warn(offers, warning('late_column_not_covariate', { header: named[0].header }));
}

export function detectPay(findings: Findings): void {
  const tables = findings.of('offers');
  for (const offers of tables) {
    mapItems(offers, findings);
    mapCompetingOffer(offers, findings);
    const salary = columnOf(offers, 'salary');
    if (salary && /\b(total(?! base)|ctc|ote|package)\b/.test(salary.words))
      offers.columns.set('salary', guessed(salary, 'It may hold more than the salary.'));
  }
  const salaries = tables[0] && columnOf(tables[0], 'salary');
  if (!salaries) return;
  const [bonus, equity, signOn, remote] = ['bonus', 'equity', 'sign_on', 'remote'].map((item) =>
    columnOf(tables[0], item),
  );
  detectSalary(findings, salaries);
  if (bonus && isShareOfSalary(bonus, salaries))
    findings.set(
      ['pay', 'bonus', 'percent_of'],
      'salary',
      'evident',
      'Your past bonuses are percentages of the salary.',
    );
  else if (bonus)
    findings.set(['pay', 'bonus', 'years'], 1, 'guess', 'It is taken for an amount that is paid each year.');
  if (equity)
    detectYears(findings, 'equity', equity, EQUITY_YEARS, 'It is taken for a whole grant, with the usual vesting.');
  if (signOn)
    detectYears(
      findings,
      'sign_on',
      signOn,
      SIGN_ON_YEARS,
      'It is paid once, and spread over the usual time for paying it back.',
    );
  if (remote) findings.set(['pay', 'remote', 'type'], 'binary');
  if (tables[0].columns.has('remote_days')) findings.set(['pay', 'remote_days', 'type'], 'integer');
  for (const name of ['competing_offer', 'competing_amount']) {
    const rival = columnOf(tables[0], name);
    if (!rival) continue;
    findings.set(
      ['acceptance', 'covariates'],
      [name],
      'guess',
      'Keep it only if it was known before the offer was made.',
    );
    if (holdsOnlyMoney(rival))
      findings.set(['offers', 'amounts'], [name], 'evident', "It is measured against the job's reference pay.");
    else if (isMoney(rival)) findings.set(['offers', 'flags'], [name], 'evident', 'It counts only as there or not.');
  }
}
