import { randomStream } from '../../shared/model/numerics/random.ts';

// One simulated company, and its flat exports, to which each warehouse copy is held. Nobody in it is real.

export const DAY = 86_400_000;
export const iso = (time) => (time ? new Date(time).toISOString() : '');
export const STAGES = ['Application Review', 'Phone Screen', 'Onsite', 'Offer'];
export const ATTRIBUTES = ['Coding', 'Design', 'Values'];
export const OFFICES = ['Austin', 'Denver'];
const MEDIANS = { 'Software Engineer': 120_000, 'Data Analyst': 90_000 };
const LEVELS = { L3: 1, L4: 1.25 };

/** Each reason, with who ended the application. */
export const REASONS = { 'Not qualified': 'us', Withdrew: 'them', 'Offer declined': 'them' };
export const reasonId = (reason) => (reason ? 70 + Object.keys(REASONS).indexOf(reason) : '');

/** A personal value, which must reach no result and no message. */
export const SECRET = 'Zebedee Quixote';

/** The last three jobs are open. A rating is 0, 1 or 2: the worst, a middle and the best point of any scale. */
export function simulateHiring(jobCount = 40, seed = 1) {
  const random = randomStream('warehouse', seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const applications = [];
  const jobs = Array.from({ length: jobCount }, (_, j) => {
    const [title, level, office] = [pick(Object.keys(MEDIANS)), pick(Object.keys(LEVELS)), pick(OFFICES)];
    const start = Date.UTC(2023, 0, 1) + Math.floor((j * 700) / jobCount) * DAY;
    const open = j >= jobCount - 3;
    const job = { id: 100 + j, code: `REQ-${j}`, title, level, office, manager: pick([901, 902, 903]), start, open };
    job.openings = j === jobCount - 1 ? 2 : 1;
    const pool = [0, 1, 2, 2, 2, 2].map((stage) => {
      const id = 5000 + applications.length;
      const cards = [1, 2, 2].slice(0, [0, 1, 3][stage]).map((at, k) => ({
        id: 10 * id + k,
        stage: at,
        time: start + (10 * at + 1) * DAY,
        ratings: ATTRIBUTES.map(() => pick([0, 1, 2])),
      }));
      const status = open && stage === 2 ? 'open' : 'ended';
      const one = { id, job, stage, cards, status, reason: status === 'open' ? '' : 'Not qualified' };
      one.ended = status === 'open' ? 0 : start + 40 * DAY;
      applications.push(one);
      return one;
    });
    const finalists = pool.filter(({ stage, status }) => stage === 2 && status === 'ended');
    if (!open && random() < 0.3) finalists.pop().reason = 'Withdrew';
    const total = ({ cards }) =>
      cards.slice(1).reduce((sum, { ratings }) => sum + ratings[0] + ratings[1] + ratings[2], 0);
    const ranked = finalists.map((one) => [total(one) - Math.log(-Math.log(random())), one]).sort(([a], [b]) => b - a);
    for (const [, one] of ranked.slice(0, 2)) {
      const ratio = 0.9 + 0.25 * random();
      const salary = 1000 * Math.round((MEDIANS[title] * LEVELS[level] * ratio) / 1000);
      const accepted = random() < 1 / (1 + Math.exp(-1 - 7 * Math.log(ratio)));
      const offer = {
        id: 2 * one.id,
        salary,
        signOn: pick([0, 5000]),
        accepted,
        time: one.ended,
        revised: random() < 0.3,
      };
      Object.assign(one, {
        stage: 3,
        offer,
        status: accepted ? 'hired' : 'ended',
        reason: accepted ? '' : 'Offer declined',
      });
      if (accepted) break;
    }
    return job;
  });
  const cards = applications.flatMap((application) => application.cards.map((card) => ({ ...card, application })));
  const offers = applications.flatMap((application) =>
    application.offer ? { ...application.offer, application } : [],
  );
  const versions = offers.flatMap((offer) => [
    { ...offer, last: true, version: offer.revised ? 2 : 1 },
    ...(offer.revised
      ? [{ ...offer, id: offer.id + 1, version: 1, salary: offer.salary - 9000, time: offer.time - DAY }]
      : []),
  ]);
  const moves = applications.flatMap((application) =>
    STAGES.map((_, stage) => ({
      application,
      stage,
      time: stage <= application.stage ? application.job.start + 10 * stage * DAY : 0,
    })),
  );
  const ratings = cards.flatMap((card) => card.ratings.map((rating, k) => ({ card, rating, k })));
  const seats = jobs.flatMap((job) => Array.from({ length: job.openings }, (_, k) => ({ job, id: 10 * job.id + k })));
  return {
    jobs,
    applications,
    cards,
    ratings,
    offers,
    versions,
    moves,
    reached: moves.filter(({ time }) => time),
    seats,
  };
}

export function toCsv(rows) {
  const headers = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value) => {
    const text = typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
    return /[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `${[headers, ...rows.map((row) => headers.map((header) => row[header]))].map((row) => row.map(cell).join()).join('\n')}\n`;
}

export const toJsonLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

export const SURVEY = toCsv(
  Object.entries(MEDIANS).flatMap(([job_family, median]) =>
    Object.entries(LEVELS).map(([job_level, factor]) => ({ job_family, job_level, p50: median * factor })),
  ),
);

const jobColumns = ({ title, level, office }) => ({ job_family: title, job_level: level, location: office });
const FLAT_STATUS = { 'Not qualified': 'rejected', Withdrew: 'withdrawn', 'Offer declined': 'offer declined' };

/** By folder. `middle` is the score of the middle rating, which depends on the system's scale. */
export function flatExports({ jobs, applications, ratings, versions }, middle) {
  return {
    logs: applications.map(({ id, job, status, reason, stage, ended }) => ({
      decision_id: job.code,
      application_id: id,
      chosen: FLAT_STATUS[reason] ?? status,
      stage: STAGES[stage],
      ...jobColumns(job),
      manager: job.manager,
      decided_at: iso(ended),
    })),
    scorecards: ratings.map(({ card, rating, k }) => ({
      application_id: card.application.id,
      stage: STAGES[card.stage],
      attribute: ATTRIBUTES[k],
      rating: [0, middle, 1][rating],
    })),
    offers: versions.map(({ id, application, salary, signOn, last, accepted, time }) => ({
      decision_id: id,
      application_id: application.id,
      requisition_id: application.job.code,
      ...jobColumns(application.job),
      chosen: last ? (accepted ? 'accepted' : 'declined') : 'superseded',
      decline_reason: application.reason,
      decided_at: iso(time),
      salary,
      sign_on: signOn,
      currency: 'USD',
    })),
    requisitions: jobs
      .filter(({ open }) => open)
      .map((job) => ({ requisition_id: job.code, ...jobColumns(job), manager: job.manager, openings: job.openings })),
  };
}
