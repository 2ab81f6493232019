/** A name without its case, spacing and punctuation, so that "Decision ID" is decision_id. */
export function foldName(name: string): string {
  const folded = name.normalize('NFKC').toLowerCase();
  return folded.replace(/[\s_\-./]+/g, '') || folded;
}

/** A label without its case and spacing. Signs and points stay, since A- is not A, nor 1.5 15. */
export function foldLabel(label: string): string {
  const folded = label.normalize('NFKC').toLowerCase();
  return folded.replace(/[‐-―]/g, '-').replace(/[\s_]+|(?<=\p{L})-(?=\p{L})/gu, '') || folded;
}

/** Orders text by code unit, which no locale changes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
