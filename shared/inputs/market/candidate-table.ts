import { LIMITS } from '../../../data-schemas/limits.ts';
import type { CandidateSpec, MarketFile } from '../../../data-schemas/market.ts';
import { InputError } from '../../errors.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import type { SizeCheck, Table } from '../../formats/tables/table.ts';
import { foldName } from '../../text/labels.ts';
import type { ProblemList } from '../problems.ts';

/** A column's name here is the path that its value would have in a candidate's entry. */
function wantedFor({ competencies = new Map(), items = new Map() }: MarketFile): Wanted[] {
  const taken = new Set([...competencies.keys()].map(foldName));
  const optional = (name: string, kind: Wanted['kind'], header = name): Wanted => ({ name, headers: [header], kind });
  return [
    { name: 'id', headers: ['candidate_id', 'id', 'candidate'], kind: 'text', remedy: 'Add it.' },
    ...[...competencies].map(
      ([name, { levels }]): Wanted => ({
        name: `profile.${name}`,
        headers: [name, `profile_${name}`],
        kind: levels ? 'text' : 'amount',
        remedy: 'Add a column for each competency.',
      }),
    ),
    ...[...items.keys()].map(
      (name): Wanted => ({
        name: `weights.${name}`,
        headers: [`weight_${name}`, `weights_${name}`, `${name}_weight`, ...(taken.has(foldName(name)) ? [] : [name])],
        kind: 'number',
      }),
    ),
    ...[...items.keys()].map((name) => optional(`worth.${name}`, 'number', `worth_${name}`)),
    optional('segment', 'text'),
    optional('reservation', 'number'),
    optional('outside_option', 'number'),
    optional('rationality.beta_money', 'number', 'beta_money'),
    optional('weight_spread', 'number'),
    optional('reservation_utility', 'number'),
    optional('rationality.beta', 'number', 'beta'),
    optional('rationality.epsilon', 'number', 'epsilon'),
  ];
}

function checkCandidateCount({ file, rows }: Table): void {
  if (rows > LIMITS.candidates)
    throw InputError.at({ file }, `has too many candidates. Keep at most ${LIMITS.candidates}.`);
}

/** A market's candidates from a table, as if they were listed in its file. */
export async function readCandidateTable(
  file: MarketFile,
  read: (wanted: Wanted[], checkSize: SizeCheck) => Promise<Table>,
  problems: ProblemList,
): Promise<CandidateSpec[]> {
  const table = await read(wantedFor(file), checkCandidateCount);
  const items = [...(file.items?.keys() ?? [])];
  const unweighted = items.filter((item) => !table.columns.has(`weights.${item}`));
  for (const item of unweighted.length < items.length ? unweighted : []) {
    problems.at(
      { file: table.file, line: table.headerLine, column: `weight_${item}` },
      'is missing from the header. Add it, with 0 where it does not count.',
    );
  }
  if (table.problems(1).length > 0) problems.raise();
  problems.redirect('candidates', (row, path) => table.placeOf(path.join('.'), row));

  return Array.from({ length: table.rows }, (_, row): CandidateSpec => {
    const text = (name: string): string | undefined =>
      table.text(name)?.labels[table.text(name)?.codes[row] ?? 0] || undefined;
    const number = (name: string, least = -Infinity, most = Infinity): number | undefined => {
      const value = table.values(name)?.[row] ?? Number.NaN;
      if (value < least || value > most) {
        problems.at(
          table.placeOf(name, row),
          `is ${value}. Make it ${value < least ? `at least ${least}` : `at most ${most}`}.`,
        );
      }
      return Number.isNaN(value) ? undefined : value;
    };
    const given = <T>(entries: [string, T | undefined][]): Map<string, T> =>
      new Map(entries.filter((entry): entry is [string, T] => entry[1] !== undefined));

    const id = text('id') ?? '';
    if (!id) problems.at(table.placeOf('id', row), 'is empty. Fill it in.');
    const profile = given<string | number>(
      [...(file.competencies ?? [])].map(([name, { levels }]) => [name, (levels ? text : number)(`profile.${name}`)]),
    );
    const weights = given(items.map((item) => [item, number(`weights.${item}`, 0)]));
    if (weights.size > 0 && ![...weights.values()].some(Boolean))
      problems.at(table.placeOf('weights', row), 'are all 0. Give one a weight above 0.');
    const [beta, epsilon] = [number('rationality.beta', 0), number('rationality.epsilon', 0, 1)];
    const inMoney = number('rationality.beta_money', 0);
    if (beta !== undefined && inMoney !== undefined)
      problems.at(table.placeOf('rationality.beta_money', row), 'cannot stand beside beta. Empty one of the two.');
    const noise = inMoney === undefined ? { beta: beta ?? 0 } : { beta_money: inMoney };
    const worth = given(items.map((item) => [item, number(`worth.${item}`, 0)]));
    return {
      id,
      profile,
      weights: weights.size > 0 ? weights : undefined,
      weight_spread: number('weight_spread', 0, 3),
      segment: text('segment'),
      reservation_utility: number('reservation_utility'),
      rationality: (beta ?? inMoney ?? epsilon) === undefined ? undefined : { ...noise, epsilon: epsilon ?? 0 },
      worth: worth.size > 0 ? worth : undefined,
      reservation: number('reservation'),
      outside_option: number('outside_option'),
    };
  });
}
