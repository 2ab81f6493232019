import { splitCurrency } from '../currency.ts';
import { decodeEntities, walkXml } from './xml.ts';

/** What a cell's number format says about its number. */
export interface Style {
  isDate: boolean;
  currency?: string;
}

/** The ids of the built-in formats that show a day, the East Asian ones included (ECMA-376, 18.8.30). */
const BUILT_IN_DATES = new Set([14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58]);

function parseFormat(code: string): Style {
  const placeholders = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  // Beside hours or seconds, m is minutes.
  const isDate = /[dy]/i.test(placeholders) || (/m/i.test(placeholders) && !/[hs]/i.test(placeholders));
  const literals = code
    .replace(/\[\$([^\]-]*)[^\]]*\]/g, '$1')
    .replace(/\[[^\]]*\]|[_*]./g, ' ')
    .replace(/["\\]/g, '');
  return { isDate, currency: isDate ? undefined : splitCurrency(literals).currency };
}

/** The cell styles, in the order by which cells refer to them. */
export function parseStyles(xml: string): Style[] {
  const formats = new Map<number, Style>();
  const styles: Style[] = [];
  let list = '';
  walkXml(xml, {
    open(name, attributes) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) list = name;
      const { numFmtId = '0', formatCode = '' } = attributes();
      const id = Number(numFmtId);
      if (name === 'numFmt' && list === 'numFmts') formats.set(id, parseFormat(decodeEntities(formatCode)));
      if (name === 'xf' && list === 'cellXfs') styles.push(formats.get(id) ?? { isDate: BUILT_IN_DATES.has(id) });
    },
  });
  return styles;
}
