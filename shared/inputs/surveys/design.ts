import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { warning } from '../../warnings/warning.ts';
import { readRows } from '../company/rows.ts';
import { badRows } from '../logs/merge.ts';
import { DESIGN_KEYS } from './forms.ts';
import { readPackages, surveyColumn } from './packages.ts';
import type { DesignedTask, SurveyTable } from './records.ts';

/** Reads design.csv. Every answer rests on it, so one bad row refuses it. */
export async function readDesign(source: Source, headers: string[], settings: Settings): Promise<SurveyTable> {
  const keys = [
    ...DESIGN_KEYS.map((name) => surveyColumn(settings, name, 'number', true)),
    surveyColumn(settings, 'question', 'text'),
  ];
  const { table, amountsOf } = await readPackages(source, keys, settings);
  const read = [...table.columns.values()].map(({ header }) => header);
  for (const header of headers)
    if (header && !read.includes(header)) table.warnings.add(warning('survey_column_not_an_item', { header }));
  const { records, currencies, ...audit } = readRows(table, (row) => {
    const [block, task, option] = DESIGN_KEYS.map((name) => row.required(name, row.number(name)));
    const question = (row.text('question') || `B${block}T${task}`).toUpperCase();
    return { question, name: `task ${task} of block ${block}`, option, amounts: amountsOf(row), place: row.place };
  });
  if (audit.rejected.length > 0) throw new InputError(badRows(audit.rejected));
  const design = [...groupBy(records, ({ question }) => question)].map(([question, rows]): DesignedTask => {
    const [{ name, place }] = rows;
    const options = rows.toSorted((a, b) => a.option - b.option);
    if (options.length < 2 || options.some(({ option }, k) => option !== k + 1))
      throw InputError.at(place, `${name} needs one row for each option, numbered from 1. Restore design.csv.`);
    return { question, options: options.map(({ amounts }) => amounts), place };
  });
  return { file: source.name, audit, design };
}
