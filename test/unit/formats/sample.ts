import { delimited, read, TYPED, withPart } from './forms.ts';

export const HEADER = ['decision_id', 'score'];
export const NAMES = ['012', 'Zoë Šimek', '__proto__', '../x', "O'Brien", '=1+1', 'a, "b"; c', '€’'];
export const ROWS = NAMES.map((name, k) => [name, k + 0.5]);
export const CLEAN = delimited([HEADER, ...ROWS]);
export const rowsIn = async (...args) => (await read(...args)).rows;

export const editedSheet = async (rows, edit) => withPart(await TYPED.XLSX(rows), 'xl/worksheets/sheet1.xml', edit);
