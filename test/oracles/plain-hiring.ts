import { chances } from './plain-matching.ts';

/** The chance that the finalists at the positions `chosen` are the ones hired, summed over every order of hiring. */
export function chanceOfHires(utilities, chosen, noise, left = [...utilities.keys()]) {
  if (chosen.length === 0) return 1;
  const next = chances(
    left.map((k) => utilities[k]),
    noise,
  );
  return chosen.reduce((sum, hire) => {
    const others = (k) => k !== hire;
    return sum + next[left.indexOf(hire)] * chanceOfHires(utilities, chosen.filter(others), noise, left.filter(others));
  }, 0);
}
