/** A user's text as it appears in a message: quoted, on one line, and not too long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Names a cell at the start of a sentence that says what is wrong with it. */
export type Cite = (cell: string | number) => string;

export const citeByValue: Cite = (cell) => (typeof cell === 'string' ? quote(cell) : String(cell));

export const citeWithoutValue: Cite = () => 'The cell';
