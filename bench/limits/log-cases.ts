import { LIMITS } from '../../data-schemas/limits.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { slots } from '../../shared/pipeline/slots.ts';
import { written } from '../solve.ts';
import { dayAt, gumbel, logWorkspace, writeTables } from '../workspaces.ts';
import { count, type LimitCase, part, type StandIn } from './case.ts';

/** Resamples are cut into calls by their estimated time, so one shows a call's memory. */
const calibration = { bootstrap: 1 };

/** A row with 10 competencies counts 112 bytes, and a decision's id 48 more than its length. Ids this long nearly fill a table. */
const FILLING_ID_LENGTH = Math.floor(4 * ((0.99 * LIMITS.tableBytes) / (LIMITS.ratings / 10) - 112) - 48);

interface GroupSizes {
  groups: number;
  /** Those of each group, which eight managers share. */
  decisions: number;
  finalists: number;
  hires: number;
  bootstrap: number;
}

/** The logs of many employers at five levels, with a score for each finalist. */
function groupWorkspace(name: string, { groups, decisions, finalists, hires, bootstrap }: GroupSizes): string {
  written(`${name}/inputs/settings.json`, { calibration: { bootstrap } });
  const random = randomStream('groups');
  const logs = 'decision_id,candidate_id,employer,job_level,manager,decided_at,utility,chosen';
  return writeTables(name, { logs }, (add) => {
    for (let d = 0; d < groups * decisions; d++) {
      const [group, round] = [d % groups, Math.floor(d / groups)];
      const cells = `Unit ${Math.floor(group / 5)},L${group % 5},M${group}-${round % 8},${dayAt(round / decisions)}`;
      const utilities = Array.from({ length: finalists }, () => Math.round(100 * random()) / 100);
      const seen = utilities.map((utility) => utility + 0.15 * gumbel(random));
      const bar = seen.toSorted((a, b) => b - a)[hires - 1];
      for (const [k, utility] of utilities.entries())
        add('logs', `R${d},C${d}-${k},${cells},${utility},${Number(seen[k] >= bar)}`);
    }
  });
}

/** The first call is real. The others get copies of its fits, which `plan` must then hold. */
const copyFirstResamples: StandIn = async (scratch, at, call) => {
  if (at.part === 0) return call();
  const [{ resamples }, first] = await Promise.all([
    scratch.keep(slots.grouped(at)),
    scratch.get(slots.replicates(at, 0)),
  ]);
  const copies = resamples[at.part].map(({ from, to }) => structuredClone(first[0].slice(0, to - from)));
  return scratch.put(slots.replicates(at, at.part), copies);
};

export const LOG_CASES = {
  rows: {
    what: `A log of ${count(LIMITS.rows)} rows with one score, of which nearly ${count(LIMITS.badRows)} are set aside`,
    reaches: ['rows', 'badRows'],
    write: (name, share) =>
      logWorkspace(name, {
        rows: part(share, LIMITS.rows),
        competencies: 1,
        mistyped: LIMITS.badRows / LIMITS.rows,
        settings: { calibration, max_rejected_share: 0.1 },
      }),
  },
  ratings: {
    what: `${count(LIMITS.ratings / 10)} rows with 10 competencies, long ids and learnt weights`,
    reaches: ['ratings', 'tableBytes'],
    write: (name, share) =>
      logWorkspace(name, {
        rows: part(share, LIMITS.ratings / 10),
        competencies: 10,
        idLength: FILLING_ID_LENGTH,
        settings: { calibration, learn_weights: true },
      }),
    stopsAt: 'fit',
  },
  competencies: {
    what: `${count(LIMITS.ratings / LIMITS.competencies)} rows with ${LIMITS.competencies} competencies`,
    reaches: ['ratings', 'competencies'],
    write: (name, share) =>
      logWorkspace(name, {
        rows: part(share, LIMITS.ratings / LIMITS.competencies),
        competencies: LIMITS.competencies,
        settings: { calibration },
      }),
    stopsAt: 'fit',
  },
  imputations: {
    what: `${count(LIMITS.imputedUtilities / 5)} rows with missing ratings, and five imputations`,
    reaches: ['imputedUtilities'],
    write: (name, share) =>
      logWorkspace(name, {
        rows: part(share, LIMITS.imputedUtilities / 5),
        competencies: 10,
        unrated: 0.05,
        settings: { calibration: { ...calibration, imputations: 5 } },
      }),
    stopsAt: 'plan',
  },
  joined: {
    what: `${count(LIMITS.joinedFinalists)} finalists with ${count(LIMITS.joinedRatings)} ratings, joined to open roles`,
    reaches: ['joinedFinalists', 'joinedRatings'],
    write(name, share) {
      const rows = part(share, LIMITS.joinedFinalists);
      writeTables(name, { requisitions: 'requisition_id,job_level' }, (add) => {
        for (let d = 0; d < part(share, 1000); d++) add('requisitions', `R${d},L1`);
      });
      const competencies = LIMITS.joinedRatings / LIMITS.joinedFinalists;
      return logWorkspace(name, { rows, competencies, settings: { calibration } });
    },
    stopsAt: 'fit',
  },
  groups: {
    what: `${count(LIMITS.groups)} groups with ${count(LIMITS.resamples)} resamples, of which one call's are fitted`,
    reaches: ['groups', 'resamples'],
    write: (name, share) =>
      groupWorkspace(name, {
        groups: part(share, LIMITS.groups),
        decisions: 80,
        finalists: 4,
        hires: 1,
        bootstrap: LIMITS.resamples / LIMITS.groups,
      }),
    standIns: { bootstrap: copyFirstResamples },
  },
  cohorts: {
    what: `50 decisions that each hire ${LIMITS.hiresInDecision} of 30, and one call of ${count(LIMITS.bootstrap)} resamples`,
    reaches: ['hiresInDecision', 'bootstrap'],
    write: (name, share) =>
      groupWorkspace(name, {
        groups: 1,
        decisions: 50,
        finalists: 30,
        hires: LIMITS.hiresInDecision,
        bootstrap: part(share, LIMITS.bootstrap),
      }),
    stopsAt: 'bootstrap',
    lastCalls: 1,
  },
} satisfies Record<string, LimitCase>;
