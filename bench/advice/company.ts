import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { normal, type Random, randomStream } from '../../shared/model/numerics/random.ts';

// A simulated company, whose truth is not qoffer's model. Each candidate has a reservation wage, normal in its
// logarithm, and accepts any pay above it. Recruiters see a part of that wage, which no export holds.

export const SIZES = [100, 300, 800, 2000];
const SLOPES = [2, 5, 10];
/** About how steep the slope among past offers is, as a share of the true one. */
export const CONFOUNDING = { none: 1, typical: 0.65, strong: 0.3 };
export type Confounding = keyof typeof CONFOUNDING;
/** The true K where the level of pay is wrong. */
const WRONG_PRICES = [0.15, 0.6, 1.5];

/** The share of candidates who would accept at some pay. */
export const WILLING = 0.9;
/** Who gets a raise, among those whom the opening offer fails and among the rest, and the raise's range. */
export const NEGOTIATION = { failed: 0.6, satisfied: 0.15, least: 0.03, most: 0.08 };
/** The share of what recruiters see of a reservation wage that they add to the offer. */
export const PASSED_ON = 0.5;
const SURVEY_MISS = 0.1;
const OPENINGS = 20;

const FAMILIES = { Engineering: 120_000, Sales: 90_000, Finance: 85_000, Support: 60_000 };
const LEVELS = { L2: 1, L3: 1.25, L4: 1.55 };
const LOCATIONS = { Boston: 1.1, Denver: 1, Tulsa: 0.88 };

/** Pay is in logarithms of its ratio to the survey's median at the time, unless it is called a salary or a median. */
export interface SimulatedJob {
  /** Its family, level and location. */
  labels: string[];
  /** The survey's median in year 0, when the first advice is given. */
  median: number;
  /** Its share of the company's hiring. */
  share: number;
  /** The centre of the recruiters' own offers. */
  policy: number;
  /** The mean reservation wage. */
  reservation: number;
  /** How many are open when the advice is given. */
  openings: number;
}

export interface SimulatedCompany {
  seed: number;
  /** The number of offers in three years. */
  size: number;
  confounding: Confounding;
  isNegotiated: boolean;
  isSurveyOff: boolean;
  /** The true K if the level of pay is right, and if it is wrong. The offers are the same under both. */
  declinePrice: { right: number; wrong: number };
  wageGrowth: number;
  /** Standard deviations: of reservation wages, of the part of them that recruiters see, and of recruiters' own noise. */
  spread: { reservation: number; seen: number; noise: number };
  jobs: SimulatedJob[];
}

export const overJobs = <J extends { share: number }>(jobs: J[], of: (job: J, index: number) => number): number =>
  jobs.reduce((total, job, index) => total + job.share * of(job, index), 0);

export const medianAt = ({ wageGrowth }: SimulatedCompany, { median }: SimulatedJob, year: number): number =>
  median * (1 + wageGrowth) ** year;

/** Draws a job's position by its share of the hiring. */
export function drawJob(jobs: { share: number }[], random: Random): number {
  let left = random();
  const found = jobs.findIndex(({ share }) => {
    left -= share;
    return left < 0;
  });
  return found < 0 ? jobs.length - 1 : found;
}

/** Lays out 36 jobs. `probit` is how much more readily than the company's typical job each is accepted. */
function drawJobs(random: Random): (Pick<SimulatedJob, 'labels' | 'median' | 'share'> & { probit: number })[] {
  const withEffects = (pay: Record<string, number>, sd: number) =>
    Object.entries(pay).map(([label, factor]) => ({
      label,
      factor,
      probit: sd * normal(random),
      volume: Math.exp(0.5 * normal(random)),
    }));
  const [families, levels, places] = [
    withEffects(FAMILIES, 0.2),
    withEffects(LEVELS, 0.15),
    withEffects(LOCATIONS, 0.1),
  ];
  const jobs = families.flatMap((family) =>
    levels.flatMap((level) =>
      places.map((place) => ({
        labels: [family.label, level.label, place.label],
        median: family.factor * level.factor * place.factor,
        share: family.volume * level.volume * place.volume * Math.exp(0.5 * normal(random)),
        probit: family.probit + level.probit + place.probit + 0.1 * normal(random),
      })),
    ),
  );
  const volume = overJobs(jobs, () => 1);
  const centre = overJobs(jobs, ({ probit }) => probit) / volume;
  return jobs.map((job) => ({ ...job, share: job.share / volume, probit: job.probit - centre }));
}

/** Any 36 consecutive seeds cross the sizes, the slopes and the strengths of confounding. */
export function simulateCompany(seed: number): SimulatedCompany {
  const random = randomStream('advice study', 'company', seed);
  const between = (low: number, high: number): number => low + (high - low) * random();
  const slope = SLOPES[seed % 3];
  const confounding = (Object.keys(CONFOUNDING) as Confounding[])[Math.floor(seed / 12) % 3];
  const [isNegotiated, isSurveyOff] = [random() < 0.5, random() < 0.5];
  const drawn = drawJobs(random);

  // The reservation wages are spread so that the logit of acceptance has the wanted slope at the typical offer.
  const typical = normalQuantile(between(0.65, 0.85) / WILLING, 0, 1);
  const chanceAt = (probit: number): number => WILLING * normalCdf(typical + probit, 0, 1);
  const density = overJobs(drawn, ({ probit }) => Math.exp(-((typical + probit) ** 2) / 2) / Math.sqrt(2 * Math.PI));
  const variance = overJobs(drawn, ({ probit }) => chanceAt(probit) * (1 - chanceAt(probit)));
  const reservation = (WILLING * density) / variance / slope;

  // The slope is flattened by the regression coefficient of the reservation wage on the offer. This solves for it.
  const noise = between(0.04, 0.05);
  const flattening = 1 - CONFOUNDING[confounding];
  const seen = noise * Math.sqrt(flattening / (PASSED_ON * (1 - flattening * PASSED_ON)));

  // Recruiters go by the survey, so a family that it misses is paid too much or too little.
  const missed = Object.keys(FAMILIES)[Math.floor(4 * random())];
  const miss = Math.log(1 + (random() < 0.5 ? SURVEY_MISS : -SURVEY_MISS));
  const position = 0.03 * normal(random);
  const open = Array.from({ length: OPENINGS }, () => drawJob(drawn, random));
  const jobs = drawn.map(({ probit, ...job }, index) => ({
    ...job,
    policy: position + 0.02 * normal(random),
    reservation: position - reservation * (typical + probit) - (isSurveyOff && job.labels[0] === missed ? miss : 0),
    openings: open.filter((one) => one === index).length,
  }));
  return {
    seed,
    size: SIZES[seed % 4],
    confounding,
    isNegotiated,
    isSurveyOff,
    declinePrice: { right: 3 / slope, wrong: WRONG_PRICES[(seed + Math.floor(seed / 12) + Math.floor(seed / 36)) % 3] },
    wageGrowth: between(0.02, 0.04),
    spread: { reservation, seen, noise },
    jobs,
  };
}
