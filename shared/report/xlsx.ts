import { zip } from './zip.ts';

// Writes tables of text and numbers as an Excel workbook. No cell can be a formula.

/** Null is an empty cell. */
export type Cell = { value: string | number; format: string; look?: keyof typeof LOOKS } | null;

export type Column<T> = [head: string, width: number, cell: (row: T) => Cell];

export interface Sheet<T> {
  name: string;
  rows: T[];
  columns: Column<T>[];
}

/** The font and the fill are places in the lists of `stylesXml`. */
const LOOKS = {
  plain: { font: 0, fill: 0, alignment: '' },
  heading: { font: 1, fill: 2, alignment: '<alignment wrapText="1"/>' },
  prose: { font: 0, fill: 0, alignment: '<alignment horizontal="left" wrapText="1"/>' },
};

const SCHEMAS = 'http://schemas.openxmlformats.org';
const [MAIN, RELATIONS] = [`${SCHEMAS}/spreadsheetml/2006/main`, `${SCHEMAS}/officeDocument/2006/relationships`];
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';

/** The most that a cell of Excel holds. */
const LONGEST_TEXT = 32_767;

/** Lower numbers belong to Excel's own formats. */
const FIRST_FORMAT = 164;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** It drops the characters that XML cannot hold. */
const escaped = (text: string): string =>
  text.replace(/[&<>"]|[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu, (mark) => ENTITIES[mark] ?? '');

/** Excel would read `_x0041_` as an escape, so its underscore is escaped in turn. */
const textXml = (text: string): string =>
  `<si><t xml:space="preserve">${escaped(text.slice(0, LONGEST_TEXT)).replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_')}</t></si>`;

/** Numbers things in the order in which they are first seen. */
function numberIn(known: Map<string, number>, key: string): number {
  const found = known.get(key);
  if (found !== undefined) return found;
  known.set(key, known.size);
  return known.size - 1;
}

const LOOK_NAMES = Object.keys(LOOKS);

/** The first style is the workbook's default. Then each format has one for each look. */
function stylesXml(formats: string[]): string {
  const codes = formats.map((code, k) => `<numFmt numFmtId="${FIRST_FORMAT + k}" formatCode="${escaped(code)}"/>`);
  const styles = formats.flatMap((_, k) =>
    Object.values(LOOKS).map(
      ({ font, fill, alignment }) =>
        `<xf numFmtId="${FIRST_FORMAT + k}" fontId="${font}" fillId="${fill}" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">${alignment}</xf>`,
    ),
  );
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/><family val="2"/></font>`;
  const usual = 'numFmtId="0" fontId="0" fillId="0" borderId="0"';
  return [
    `<styleSheet xmlns="${MAIN}"><numFmts count="${codes.length}">${codes.join('')}</numFmts>`,
    `<fonts count="2">${font('')}${font('<b/>')}</fonts>`,
    '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>',
    '<fill><patternFill patternType="solid"><fgColor rgb="FFEDF4FB"/><bgColor indexed="64"/></patternFill></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    `<cellStyleXfs count="1"><xf ${usual}/></cellStyleXfs>`,
    `<cellXfs count="${styles.length + 1}"><xf ${usual} xfId="0"/>${styles.join('')}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

const lettersOf = (column: number): string =>
  (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

function relationsXml(targets: [type: string, path: string][]): string {
  const each = targets.map(
    ([type, path], k) => `<Relationship Id="rId${k + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

function typesXml(parts: [type: string, path: string][]): string {
  const each = parts.map(
    ([type, path]) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${each.join('')}</Types>`;
}

/** Rows become bytes once they have so many characters, which spares the collector their many small strings. */
const BATCH_LENGTH = 1 << 15;

export class Workbook {
  private readonly sheets: { name: string; xml: Buffer }[] = [];
  private readonly texts = new Map<string, number>();
  private readonly formats = new Map<string, number>();

  private cellXml(cell: Cell, address: string): string {
    if (cell === null) return '';
    const { value, format, look = 'plain' } = cell;
    const style = 1 + LOOK_NAMES.length * numberIn(this.formats, format) + LOOK_NAMES.indexOf(look);
    return typeof value === 'string'
      ? `<c r="${address}" s="${style}" t="s"><v>${numberIn(this.texts, value)}</v></c>`
      : `<c r="${address}" s="${style}"><v>${value}</v></c>`;
  }

  /** Adds a sheet, whose row of heads stays in view. */
  add<T>({ name, rows, columns }: Sheet<T>): void {
    const letters = columns.map((_, k) => lettersOf(k));
    const widths = columns.map(
      ([, width], k) => `<col min="${k + 1}" max="${k + 1}" width="${width}" customWidth="1"/>`,
    );
    const heads = columns.map(([head], k) =>
      this.cellXml({ value: head, format: '@', look: 'heading' }, `${letters[k]}1`),
    );
    const view = `<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView>`;
    let xml = `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews>${view}</sheetViews><cols>${widths.join('')}</cols><sheetData><row r="1">${heads.join('')}</row>`;
    const batches: Buffer[] = [];
    for (const [at, row] of rows.entries()) {
      const line = `${at + 2}`;
      xml += `<row r="${line}">`;
      for (let k = 0; k < columns.length; k++) xml += this.cellXml(columns[k][2](row), letters[k] + line);
      xml += '</row>';
      if (xml.length < BATCH_LENGTH) continue;
      batches.push(Buffer.from(xml));
      xml = '';
    }
    this.sheets.push({ name, xml: Buffer.concat([...batches, Buffer.from(`${xml}</sheetData></worksheet>`)]) });
  }

  bytes(): Promise<Buffer> {
    const { sheets, texts, formats } = this;
    const paths = sheets.map((_, k) => `worksheets/sheet${k + 1}.xml`);
    const parts: [type: string, path: string][] = [
      ...paths.map((path): [string, string] => ['worksheet', path]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ];
    const tabs = sheets.map(({ name }, k) => `<sheet name="${escaped(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`);
    const documents = Object.entries({
      '[Content_Types].xml': typesXml([['sheet.main', 'workbook.xml'], ...parts]),
      '_rels/.rels': relationsXml([['officeDocument', 'xl/workbook.xml']]),
      'xl/_rels/workbook.xml.rels': relationsXml(parts),
      'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${tabs.join('')}</sheets></workbook>`,
      'xl/styles.xml': stylesXml([...formats.keys()]),
      'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${Array.from(texts.keys(), textXml).join('')}</sst>`,
    });
    return zip([
      ...documents.map(([path, xml]): [string, Buffer] => [path, Buffer.from(DECLARATION + xml)]),
      ...sheets.map(({ xml }, k): [string, Buffer] => [`xl/${paths[k]}`, xml]),
    ]);
  }
}
