/** Takes a systematic sample: at most `most` evenly spaced indices below `count`. */
export function evenly(count: number, most: number): number[] {
  const kept = Math.min(count, most);
  return Array.from({ length: kept }, (_, k) => Math.floor((k * count) / kept));
}
