import { strToU8, zipSync } from 'fflate';

// Writes workbooks part by part, as the programs other than Excel do, and with what write-excel-file cannot write.

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** A cell is a number, a text, null, or `{ xml, attributes }`. */
function cellXml(cell, address) {
  if (cell === null) return `<c${address}/>`;
  if (typeof cell === 'number') return `<c${address}><v>${cell}</v></c>`;
  if (typeof cell === 'string') return `<c${address} t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
  return `<c${address} ${cell.attributes ?? ''}>${cell.xml}</c>`;
}

export const formula = (text, saved = '', attributes = '') => ({ xml: `<f>${text}</f><v>${saved}</v>`, attributes });

function sheetXml({ rows, merges = [], hiddenLines = [] }, addresses) {
  const address = (text) => (addresses ? ` r="${text}"` : '');
  const body = rows.map((row, r) => {
    const cells = row.map((cell, c) => cellXml(cell, address(`${String.fromCharCode(65 + c)}${r + 1}`)));
    return `<row${address(r + 1)}${hiddenLines.includes(r + 1) ? ' hidden="1"' : ''}>${cells.join('')}</row>`;
  });
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return `<worksheet><sheetData>${body.join('')}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

const link = (id, type, target) =>
  `<Relationship Id="${id}" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/${type}" Target="${target}"/>`;

/** Each sheet is `{ name, rows, merges, hiddenLines, state, type }`. `edit` rewrites the text of every part. */
export function packageOf(sheets, { addresses = true, properties = '', edit = (xml) => xml } = {}) {
  const tabs = sheets.map(
    ({ name, state = 'visible' }, k) => `<sheet name="${name ?? `Sheet${k + 1}`}" state="${state}" r:id="s${k}"/>`,
  );
  const links = sheets.map(({ type = 'worksheet' }, k) => link(`s${k}`, type, `/xl/tabs/${k}.xml`));
  const parts = {
    '_rels/.rels': `<Relationships>${link('w', 'officeDocument', 'xl/book.xml')}</Relationships>`,
    'xl/book.xml': `<workbook>${properties}<sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/book.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      sheets.map((one, k) => [`xl/tabs/${k}.xml`, one.rows ? sheetXml(one, addresses) : '<chartsheet/>']),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(edit(xml))])), {
    level: 0,
    mtime: '2026-01-01',
  });
}
