import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { previewTable } from '../../formats/tables/preview.ts';
import type { TableKind } from '../../store/layout.ts';
import { foldName } from '../../text/labels.ts';
import { hiringColumn } from '../logs/hiring-columns.ts';
import { namedAttributes } from './columns.ts';
import { payItemsOf } from './pay-items.ts';

/** For each kind of table, the columns that mark it, each as the headers that it may have. The most telling come first. */
function marksOf(settings: Settings): [TableKind, string[][]][] {
  const under = (
    section: 'offers' | 'scorecards' | 'benchmarks' | 'bands' | 'requisitions',
  ): ((...ours: string[]) => string[]) => {
    return (...ours: string[]): string[] =>
      ours.flatMap((name) => [name, settings[section]?.columns?.get(name) ?? name]);
  };
  const logged = (...ours: string[]): string[] => ours.flatMap((name) => hiringColumn(name, settings).headers);
  const [offer, card, band, role] = [under('offers'), under('scorecards'), under('bands'), under('requisitions')];
  return [
    ['offers', [offer('chosen'), offer(payItemsOf(settings)[0].name)]],
    ['log', [logged('decision_id'), logged('chosen'), logged('candidate_id', 'application_id')]],
    ['scorecards', [card('candidate_id', 'application_id'), card('rating', ...namedAttributes(settings))]],
    ['benchmarks', [under('benchmarks')('p50')]],
    ['bands', [band('min'), band('max')]],
    // An id alone would make a list of roles of any table with a header that is not mapped yet.
    ['requisitions', [role('requisition_id'), role('openings', 'priority')]],
  ];
}

/** The kinds of table whose required columns a file has, the likeliest first. A file that cannot be opened has none. */
export async function kindsThatFit(source: Source, settings: Settings): Promise<TableKind[]> {
  const sheets = await previewTable(source, 0, settings.format).catch((error) =>
    error instanceof InputError ? [] : Promise.reject(error),
  );
  const headers = sheets.map((sheet) => new Set(sheet.headers.map(foldName)));
  return marksOf(settings)
    .filter(([, marks]) => headers.some((has) => marks.every((any) => any.some((name) => has.has(foldName(name))))))
    .map(([kind]) => kind);
}
