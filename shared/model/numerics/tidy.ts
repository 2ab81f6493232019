/** Rounds to 14 significant digits to remove floating-point error, so that 0.1 + 0.2 is 0.3. */
export function tidy(value: number): number {
  if (Number.isInteger(value)) return value;
  // Most values are a short decimal but for their last bits, and that is found without writing out the digits.
  const [short, size] = [Math.round(value * 1e4) / 1e4, Math.abs(value)];
  return size < 1e9 && Math.abs(value - short) < 4e-15 * size ? short : Number(value.toPrecision(14));
}
