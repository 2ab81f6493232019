import Papa from 'papaparse';

/** Text that a spreadsheet would run. Papa's own pattern misses a cell with a line break, and leading spaces. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Such text gets a leading apostrophe. A negative number is no text, and stays a number. */
export function csvOf(columns: string[], rows: unknown[][]): string {
  const cells = rows.map((row) => row.map((cell) => (cell && typeof cell === 'object' ? JSON.stringify(cell) : cell)));
  // Quotes tell empty text from null.
  const quotes = (cell: unknown): boolean => cell === '';
  return `${Papa.unparse([columns, ...cells], { escapeFormulae: FORMULA, quotes, newline: '\n' })}\n`;
}
