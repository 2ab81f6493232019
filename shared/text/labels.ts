/** A name without its case, spacing and punctuation, so that "Decision ID" is decision_id. */
export function foldName(name: string): string {
  const folded = name.normalize('NFKC').toLowerCase();
  return folded.replace(/[\s_\-./]+/g, '') || folded;
}

/** The same few jobs and managers are folded for every offer and requisition. */
const foldedLabels = new Map<string, string>();
const MOST_REMEMBERED = 20_000;

/** A label without its case and spacing. Signs and points stay, since A- is not A, nor 1.5 15. */
export function foldLabel(label: string): string {
  const known = foldedLabels.get(label);
  if (known !== undefined) return known;
  const lower = label.normalize('NFKC').toLowerCase();
  const folded = lower.replace(/[‐-―]/g, '-').replace(/[\s_]+|(?<=\p{L})-(?=\p{L})/gu, '') || lower;
  if (foldedLabels.size === MOST_REMEMBERED) foldedLabels.clear();
  foldedLabels.set(label, folded);
  return folded;
}

/** Orders text by code unit, which no locale changes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
