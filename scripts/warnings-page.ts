import { RANKS } from '../shared/warnings/catalogue/kind.ts';
import { WARNINGS } from '../shared/warnings/catalogue.ts';
import { placeOfHeadline } from '../shared/warnings/gravity.ts';
import { formatTable } from './markdown-table.ts';

const INTRODUCTION = [
  '<!-- Written by `npm run generate` from shared/warnings/catalogue. -->',
  '# Warnings',
  'Wherever a table or a result has `warnings`, it has `warning_codes` in the same order. A code keeps its meaning from\nrelease to release, while a sentence may be reworded. The report lists warnings under their headline, the gravest first.',
  [
    '- A **decision** means that somebody must act or choose before the offers are signed.',
    '- A **caution** could move a package or its chance of acceptance. One about a calibration that no role rests on is\n  shown as a note.',
    "- A **note** tells how the inputs were read, or bears only on who is hired or on the analysts' figures.",
  ].join('\n'),
];

/** The catalogue of warnings as a Markdown page. */
export function warningsPage(): string {
  const rows = Object.entries(WARNINGS)
    .sort(
      ([, a], [, b]) =>
        RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank) || placeOfHeadline(a.headline) - placeOfHeadline(b.headline),
    )
    .map(([code, { rank, headline }]) => [`\`${code}\``, rank, headline]);
  return `${[...INTRODUCTION, formatTable(['code', 'rank', 'headline'], rows)].join('\n\n')}\n`;
}
