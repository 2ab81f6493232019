import type { Scale } from '../../../data-schemas/fields.ts';
import type { Column } from '../../formats/tables/columns.ts';
import { meansMissing } from '../../formats/tables/numbers.ts';
import type { Table } from '../../formats/tables/table.ts';
import { scorerOf } from './scales.ts';

/** A column that describes an option: a utility, a competency, an item or an attribute. */
export interface Feature {
  name: string;
  /** Its values, row by row. NaN marks a missing one, or a bad one with its fault in the table. */
  values: Float64Array;
}

/** Keeps users' names apart from those of our own columns. */
export const featureColumn = (name: string): string => `feature ${name}`;

export function rawFeature(table: Table, name: string): Feature {
  return { name, values: table.values(featureColumn(name)) as Float64Array };
}

/** A competency, scored from 0 to 1. */
export function scoredFeature(table: Table, name: string, scale: Scale): Feature {
  const { faults } = (table.columns.get(featureColumn(name)) as { column: Column }).column;
  const score = scorerOf(scale, table.cite);
  const text = scale.levels && table.text(featureColumn(name));
  const values = text ? new Float64Array(table.rows) : rawFeature(table, name).values;
  const ofLabel = text?.labels.map((label) => {
    const scored = label === '' ? Number.NaN : score(label);
    return typeof scored !== 'number' && meansMissing(label) ? Number.NaN : scored;
  });
  for (let row = 0; row < table.rows; row++) {
    const scored =
      text && ofLabel ? ofLabel[text.codes[row]] : Number.isNaN(values[row]) ? Number.NaN : score(values[row]);
    if (typeof scored !== 'number') faults.set(row, scored.fault);
    values[row] = typeof scored !== 'number' ? Number.NaN : scored;
  }
  return { name, values };
}
