import { randomStream } from '../../shared/model/numerics/random.ts';

// One simulated hiring history, from which each dialect of export is written.

const ROLES = ['Nurse', 'Pharmacist', 'Radiographer'];
export const PLACES = ['Leeds', 'Bristol'];
export const JOBS = ROLES.flatMap((role, r) =>
  [1, 2].flatMap((level) =>
    PLACES.map((place) => ({ role, level, place, median: 40_000 + 8000 * r + 12_000 * level })),
  ),
);
export const MANAGERS = ['Ada Quill', 'Bram Oster', 'Cleo Varga'];

/** Each application ends as screened, passed (over), left, declined or hired, or is open. */
function simulate() {
  const random = randomStream('dialects');
  const below = (count) => Math.floor(random() * count);
  const requisitions = Array.from({ length: 48 }, (_, k) => ({
    ...JOBS[k % JOBS.length],
    number: 300 + k,
    manager: MANAGERS[k % 3],
    open: k >= 45,
    date: new Date(Date.UTC(2025, 0, 6 + 7 * k)),
  }));
  const applications = requisitions.flatMap((req, k) => {
    const finalists = Array.from({ length: 4 }, () => [below(4), below(4), below(4)])
      .map((ratings) => ({ ratings, appeal: ratings[0] + ratings[1] + ratings[2] + 3 * random() }))
      .sort((a, b) => b.appeal - a.appeal);
    const ends =
      k % 4 === 0
        ? ['declined', 'hired', 'passed', 'passed']
        : ['hired', 'passed', 'passed', k % 5 ? 'passed' : 'left'];
    return [
      ...finalists.map(({ ratings }, at) => ({ ratings, end: req.open ? 'open' : ends[at] })),
      ...[0, 1, 2].map(() => ({ ratings: null, end: 'screened' })),
    ].map((one, at) => ({
      ...one,
      req,
      id: 5000 + 7 * k + at,
      person: 90_000 + 7 * k + at,
      salary: ['hired', 'declined'].includes(one.end) ? req.median + 500 * (below(20) - 10) : null,
      coin: below(2),
    }));
  });
  return { requisitions, applications };
}

export const { requisitions: REQUISITIONS, applications: APPLICATIONS } = simulate();
export const FINALISTS = APPLICATIONS.filter(({ ratings }) => ratings);
export const OFFERS = APPLICATIONS.filter(({ salary }) => salary);
export const OPEN = REQUISITIONS.filter(({ open }) => open);
