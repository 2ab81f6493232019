import type { Settings } from '../../../data-schemas/settings.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import type { Table } from '../../formats/tables/table.ts';
import { compareText, foldLabel } from '../../text/labels.ts';
import { covariateColumn, covariateReader } from '../company/covariates.ts';
import { withWritten } from '../company/money.ts';
import { Row } from '../company/rows.ts';
import { columnMapper } from '../logs/mapping.ts';
import type { Feature } from '../logs/scores.ts';

// The covariates of an offer log as numbers, so that the fit of the items' weights can hold them constant.

const PREFIX = 'the covariate ';
/** A column of labels gets an indicator for each of this many, the commonest first. The rest count as one. */
const MOST_LABELS = 12;

export const isControl = (feature: string): boolean => feature.startsWith(PREFIX);

export function controlColumns({ acceptance, offers }: Settings): Wanted[] {
  const column = columnMapper(offers?.columns, 'offers.columns');
  return acceptance.covariates.flatMap((name) =>
    withWritten({ ...column(name, 'amount'), name: covariateColumn(name) }),
  );
}

/** A number that is missing counts as 0, and an indicator of the numbers that are there takes up the difference. */
export function controlFeatures(table: Table, settings: Settings): Feature[] {
  const found = settings.acceptance.covariates.filter((name) => table.columns.has(covariateColumn(name)));
  return found.flatMap((name) => {
    const read = covariateReader(table, name, settings);
    const cells = Array.from({ length: table.rows }, (_, row) => read(new Row(table, row))).map((cell) =>
      typeof cell === 'string' ? foldLabel(cell) : cell,
    );
    const feature = (suffix: string, numberOf: (cell: (typeof cells)[number]) => number): Feature => ({
      name: `${PREFIX}${name}${suffix}`,
      values: Float64Array.from(cells, numberOf),
    });
    const counts = new Map<string, number>();
    for (const cell of cells) if (typeof cell === 'string') counts.set(cell, (counts.get(cell) ?? 0) + 1);
    if (counts.size === 0) return [feature('', Number), feature(' is known', (cell) => Number(cell !== null))];
    return [...counts]
      .sort(([a, timesA], [b, timesB]) => timesB - timesA || compareText(a, b))
      .slice(0, MOST_LABELS)
      .map(([label]) => feature(` is ${label}`, (cell) => Number(cell === label)));
  });
}
