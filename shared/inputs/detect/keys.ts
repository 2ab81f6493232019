import { percent } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import { warning } from '../../warnings/warning.ts';
import { columnOf, evident, type Findings, guessed, type Match, type Placed, unusedColumns } from './finding.ts';
import { HEADERS } from './headers.ts';
import { bestOf, containment, isText, mapByHeader, matchesOf, overlap } from './matching.ts';
import type { Column } from './profile.ts';

// The ids by which the tables join. Headers propose, and shared values decide.

/** Two columns hold the same ids if they share this much. Exports that cover different years share less than all. */
const LEAST_SHARED = 0.3;

/** A column with fewer values than this can share them all by chance. */
const LEAST_IDS = 10;

/** Numbers this large are not the counters of two different tables. */
const LEAST_SERIAL = 1000;

const isId = (column: Column): boolean =>
  isText(column) || (column.median >= LEAST_SERIAL && !HEADERS.salary.sure[1].test(column.words));

function personColumns(placed: Placed): Match[] {
  const columns = unusedColumns(placed);
  const named = [HEADERS.application, HEADERS.candidate, HEADERS.candidateName].flatMap((concept) =>
    matchesOf(columns, concept),
  );
  const byBasis = [
    ...named.filter(({ basis }) => basis === 'evident'),
    ...named.filter(({ basis }) => basis !== 'evident'),
  ];
  return [...byBasis, ...(placed.kind === 'logs' ? matchesOf(columns, HEADERS.ownId) : [])];
}

interface Join {
  own: Column;
  logs: Column;
  named: boolean;
}

/** The pair of columns that best joins a table to a log. Counters in two tables overlap by chance, so a small number needs a header. */
function findJoin(placed: Placed, log: Placed): Join | undefined {
  const sides = [placed, log].map((side) => {
    const named = personColumns(side).map(({ column }) => column);
    const varied = (column: Column): boolean => column.counts.size >= LEAST_IDS && (side !== log || column.unique);
    const others = unusedColumns(side).filter((column) => isId(column) && varied(column) && !named.includes(column));
    return [...named, ...others].map((column) => ({ column, named: named.includes(column) }));
  });
  const joins = sides[0]
    .flatMap((own) => sides[1].map((logs) => ({ own: own.column, logs: logs.column, named: own.named && logs.named })))
    .filter(({ own, logs }) => overlap(own, logs) >= LEAST_SHARED);
  // Among joins that are about as complete, the one that tells the most rows of the log apart is the application's id.
  return bestOf(
    joins,
    ({ own, logs, named }) =>
      Number(named) +
      containment(own, logs) +
      0.2 * Number(own.words === logs.words) +
      (0.1 * logs.counts.size) / log.table.rows,
  );
}

function mapPeople(findings: Findings): void {
  const logs = findings.of('logs');
  const joined = findings.of('scorecards', 'offers').map((placed) => {
    const joins = logs.flatMap((log) => findJoin(placed, log) ?? []);
    return { placed, join: bestOf(joins, ({ own, logs }) => containment(own, logs)) };
  });
  // Where scorecards and offers join on different ids, the finer of the two is the application's.
  const keys = [
    ...new Map(joined.flatMap(({ join }) => (join ? [[join.logs.words, join.logs] as const] : []))).values(),
  ];
  const finer = keys.length > 1 ? bestOf(keys, ({ counts }) => counts.size) : undefined;
  const nameOf = (key: Column): string => (key.words === finer?.words ? 'application_id' : 'candidate_id');
  for (const log of logs) {
    for (const key of keys) {
      const column = log.table.columns.find(({ words }) => words === key.words);
      if (column) log.columns.set(nameOf(key), evident(column));
    }
    const [first] = personColumns(log);
    const unique = unusedColumns(log).find((column) => isId(column) && column.counts.size === log.table.rows);
    const match = first ?? (unique && guessed(unique, 'Each row has a value of its own in it.'));
    if (match && !log.columns.has('candidate_id')) log.columns.set('candidate_id', match);
  }
  for (const { placed, join } of joined) {
    if (join) {
      const reason = `${percent(containment(join.own, join.logs))} of its values are under ${quote(join.logs.header)} in the log.`;
      placed.columns.set(nameOf(join.logs), (join.named ? evident : guessed)(join.own, reason));
      continue;
    }
    const [first] = personColumns(placed);
    if (first) placed.columns.set('candidate_id', first);
    if (logs.length > 0) findings.warn(placed, warning('candidate_ids_not_shared', {}));
  }
}

function mapRequisitions(findings: Findings): void {
  const tables = findings.of('logs', 'requisitions', 'offers', 'scorecards');
  const named = (placed: Placed): Match[] => matchesOf(placed.table.columns, HEADERS.requisition);
  const shared = (column: Column, from: Placed): number =>
    Math.max(
      0,
      ...tables
        .flatMap((other) =>
          other.table.source === from.table.source && other.table.sheet === from.table.sheet ? [] : named(other),
        )
        .map((match) => overlap(column, match.column)),
    );
  for (const placed of tables) {
    const ours = placed.kind === 'logs' || placed.kind === 'scorecards' ? 'decision_id' : 'requisition_id';
    const match = bestOf(named(placed), ({ column }) => Number(shared(column, placed) >= LEAST_SHARED));
    const unnamed = placed.table.columns.find((column) => isText(column) && shared(column, placed) >= LEAST_SHARED);
    const [log] = findings.columns('decision_id', 'logs');
    if (placed.kind === 'scorecards' && !(match && log && overlap(match.column, log) >= LEAST_SHARED)) continue;
    if (match) placed.columns.set(ours, match);
    else if (unnamed) placed.columns.set(ours, guessed(unnamed, "Its values are another table's requisitions."));
    else if (placed.kind === 'requisitions') mapByHeader(placed, ours, HEADERS.ownId);
  }
}

/** A log that names no requisition may name the role, which serves if each role was filled once. */
function mapRoleAsDecision(log: Placed): void {
  const [role] = matchesOf(log.table.columns, HEADERS.family, (column) => isText(column) && !column.unique);
  const reason = 'No column names a requisition, so all who applied for one role count as having competed.';
  if (role && !log.columns.has('decision_id')) log.columns.set('decision_id', guessed(role.column, reason));
}

export function mapKeys(findings: Findings): void {
  mapRequisitions(findings);
  mapPeople(findings);
  for (const offers of findings.of('offers'))
    if (!mapByHeader(offers, 'decision_id', HEADERS.offer, ({ unique, type }) => unique && type !== 'date'))
      mapByHeader(offers, 'decision_id', HEADERS.ownId, ({ unique }) => unique);
  for (const log of findings.of('logs')) mapRoleAsDecision(log);
  for (const roles of findings.of('requisitions')) {
    if (columnOf(roles, 'requisition_id')) continue;
    roles.edits.added.push({ header: 'requisition_id', numbered: true });
    findings.warn(roles, warning('roles_numbered', {}));
  }
}
