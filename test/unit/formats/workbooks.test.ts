import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { previewTable } from '../../../shared/formats/tables/preview.ts';
import { valuesOf } from '../../support/warning-values.ts';
import { read, refusal, sourceOf } from './forms.ts';
import { formula, packageOf } from './package.ts';
import { HEADER, rowsIn } from './sample.ts';

const BODY = [
  ['a', 1],
  ['b', 2],
];
const PLAIN = { rows: [HEADER, ...BODY] };

describe('merged cells', () => {
  test('hold for every row that they cover', async () => {
    const rows = [
      [...HEADER, 'note'],
      ['a', 1, 'x'],
      [null, 2, 'y'],
      [null, null, 'z'],
      ['b', 3, 'x'],
    ];
    expect(await rowsIn(packageOf([{ rows, merges: ['A2:A4', 'B3:B4'] }]))).toEqual([
      ['a', 1],
      ['a', 2],
      ['a', 2],
      ['b', 3],
    ]);
  });

  test('do not repeat a row that they only make taller', async () => {
    const rows = [HEADER, ['a', 1], [null, null], ['b', 2]];
    expect(await rowsIn(packageOf([{ rows, merges: ['A2:A3', 'B2:B3'] }]))).toEqual(BODY);
  });

  test('across the table are a title or a heading, and no row', async () => {
    const rows = [['Hires'], HEADER, BODY[0], ['Second half'], BODY[1]];
    const found = await read(packageOf([{ rows, merges: ['A1:B1', 'A4:B4'] }]));
    expect(found).toMatchObject({ rows: BODY, lines: [3, 5] });
    expect(valuesOf(found.table.warnings, 'merged_headings')).toMatchObject([{ first: [4] }]);
  });
});

test.each([
  [
    'groups over names',
    [
      ['Who', 'Result', null],
      ['decision_id', 'score', 'note'],
    ],
    ['B1:C1'],
  ],
  [
    'a name merged down',
    [
      ['decision_id', 'Result', null],
      [null, 'score', 'note'],
    ],
    ['A1:A2', 'B1:C1'],
  ],
  [
    'a name on the upper row alone',
    [
      ['decision_id', 'Result', null],
      [null, 'score', 'note'],
    ],
    [],
  ],
  [
    'a name in two parts',
    [
      ['Decision', null],
      ['ID', 'Score'],
    ],
    [],
  ],
  [
    'three rows',
    [
      ['decision_id', '2025', null],
      [null, 'Result', null],
      [null, 'score', 'note'],
    ],
    ['A1:A3', 'B1:C1', 'B2:C2'],
  ],
])('a header over several rows is read: %s', async (_, header, merges) => {
  expect(await read(packageOf([{ rows: [...header, ...BODY], merges }]))).toMatchObject({ rows: BODY, problems: [] });
});

describe('tabs', () => {
  const OLD = { name: 'Old', state: 'hidden', rows: [HEADER, ['z', 9]] };

  test.each(['chartsheet', 'dialogsheet', 'xlMacrosheet'])('a %s is passed over', async (type) => {
    expect(await rowsIn(packageOf([{ type }, PLAIN]))).toEqual(BODY);
    expect(await refusal(read(packageOf([{ type }])))).toContain('has no sheet of cells');
  });

  test('a hidden one gives way to a visible one, unless it is named', async () => {
    const found = await read(packageOf([OLD, PLAIN]));
    expect(found.rows).toEqual(BODY);
    expect(valuesOf(found.table.warnings, 'hidden_sheets_not_read')).toMatchObject([{ sheets: ['Old'] }]);
    expect(await rowsIn(packageOf([OLD, PLAIN]), { sheet: 'old' })).toEqual([['z', 9]]);
    expect(
      valuesOf((await read(packageOf([OLD, { rows: [['Notes']] }]))).table.warnings, 'hidden_sheet_read'),
    ).toMatchObject([{ sheet: 'Old' }]);
  });
});

test('filtered rows are read, and counted in a warning', async () => {
  const found = await read(packageOf([{ ...PLAIN, hiddenLines: [2, 3] }]));
  expect(found.rows).toEqual(BODY);
  expect(valuesOf(found.table.warnings, 'hidden_rows_read')).toMatchObject([{ count: 2, first: [2, 3] }]);
});

test.each([
  ['a label', ['Total', 3]],
  ['a label and a formula', ['Overall total', formula('SUBTOTAL(109,B2:B3)', 3)]],
  ['a formula alone', [null, formula('AVERAGE(B2:B3)', 1.5)]],
  ['a formula with no saved result', ['Total', formula('SUM(Log[score])')]],
])('a totals row is known by %s', async (_, totals) => {
  const found = await read(packageOf([{ rows: [...PLAIN.rows, totals] }]));
  expect(found.rows).toEqual(BODY);
  expect(valuesOf(found.table.warnings, 'rows_of_totals')).toMatchObject([{ first: [4] }]);
});

describe('formulas', () => {
  const withScores = (scores, options) =>
    packageOf([{ rows: [HEADER, ...scores.map((score) => ['a', score])] }], options);

  test('give their saved results, and one that failed is named', async () => {
    const cells = [formula('AVERAGE(C2:E2)', 0.5), formula('""', '', 't="str"'), formula('1/0', '#DIV/0!', 't="e"')];
    expect(await read(withScores(cells))).toMatchObject({
      rows: [
        ['a', 0.5],
        ['a', Number.NaN],
        ['a', Number.NaN],
      ],
      problems: [{ line: 4, message: expect.stringContaining('spreadsheet error #DIV/0!') }],
    });
  });

  test('with no saved result are refused once, if their column is read', async () => {
    expect(await refusal(read(withScores([1, formula('C3'), formula('C4')])))).toMatch(
      /^log, line 3, column score: .*no saved result.* 1 more.*save it\.$/,
    );
    expect(
      await rowsIn(
        packageOf([
          {
            rows: [
              [...HEADER, 'x'],
              ['a', 1, formula('B2')],
            ],
          },
        ]),
      ),
    ).toEqual([['a', 1]]);
  });

  test('that a writer has filled with 0 are not taken for 0', async () => {
    const zeros = [formula('C2', 0), formula('C3', 0)];
    const properties = '<calcPr fullCalcOnLoad="1"/>';
    expect(await refusal(read(withScores(zeros, { properties })))).toContain('no saved result');
    expect(await rowsIn(withScores(zeros))).toEqual([
      ['a', 0],
      ['a', 0],
    ]);
  });
});

describe('other writers', () => {
  test.each([
    ['no addresses', { addresses: false }],
    ['a namespace prefix', { edit: (xml) => xml.replace(/<(\/?)/g, '<$1x:') }],
    [
      'a byte-order mark and indentation',
      { edit: (xml) => `\ufeff<?xml version="1.0"?>\n${xml.replace(/<(row|c) /g, '\n  $&')}` },
    ],
    ['single quotes', { edit: (xml) => xml.replaceAll('"', "'") }],
    ['a wrong dimension', { edit: (xml) => xml.replace('<sheetData>', '<dimension ref="A1"/>$&') }],
  ])('may write %s', async (_, options) => {
    expect(await rowsIn(packageOf([PLAIN], options))).toEqual(BODY);
  });

  test('may write rich text, escapes, ISO dates and the 1904 calendar', async () => {
    const xml = '<is><r><t>&#x1F600;</t></r><r><t>_x0041_</t></r><rPh><t>guide</t></rPh></is>';
    const rows = [
      [...HEADER, 'decided_at'],
      [{ xml, attributes: 't="inlineStr"' }, 1, { xml: '<v>43829</v>', attributes: 's="1"' }],
      ['b', 2, { xml: '<v>2024-03-01T10:00:00</v>', attributes: 't="d"' }],
    ];
    expect(await rowsIn(packageOf([{ rows }], { properties: '<workbookPr date1904="true"/>' }))).toEqual([
      ['😀A', 1, '2023-12-31T00:00:00.000Z'],
      ['b', 2, '2024-03-01T10:00:00.000Z'],
    ]);
  });
});

test.each([
  ['content.xml', 'OpenDocument'],
  ['xl/workbook.bin', '.xlsb'],
  ['word/document.xml', 'Word'],
  ['log.csv', 'Unpack it'],
])('an archive with %s is named, and not called damaged', async (path, name) => {
  const message = await refusal(read(zipSync({ [path]: strToU8('x') })));
  expect(message).toContain(name);
  expect(message).not.toContain('damaged');
});

test('a sheet of unknown columns may have gaps in its rows', async () => {
  const rows = [
    [null, 'id', null, 'score'],
    [null, 'a', null, 1],
  ];
  const [preview] = await previewTable(sourceOf(packageOf([{ rows }])), 5);
  expect(preview).toMatchObject({ headers: ['', 'id', '', 'score'], rows: [['', 'a', '', '1']] });
});
