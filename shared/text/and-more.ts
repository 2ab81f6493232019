/** The first few names, and a count of the rest. */
export function andMore(names: string[], shown: number): string {
  return names.slice(0, shown).join(', ') + (names.length > shown ? ` and ${names.length - shown} more` : '');
}
