import { settingsFile } from '../../data-schemas/settings.ts';
import { concludeStudy } from '../../shared/model/study/conclusion.ts';
import { buildShortlist } from '../../shared/model/study/shortlist.ts';
import { planStudy, startStudy } from '../../shared/model/study/study.ts';
import { takeTurn } from '../../shared/services/optimize.ts';
import { simulateRequests } from '../../shared/services/simulate.ts';
import { exactFiguresOf } from '../oracles/exact-figures.ts';
import { costOf } from '../oracles/optimum.ts';
import { everyPackage } from '../oracles/plain-market.ts';
import { marketOf } from './markets.ts';

const ONE_THREAD = { leastSeconds: Infinity, longestSeconds: Infinity, mostParts: 1 };
/** A chance that falls short of its goal by less than this rounds to it, and the search may count it as met. */
const ROUNDS_TO_GOAL = 0.0005;

/** Searches a market file on this thread, with the frontier and without the what-ifs. */
export async function searched(file, search = {}, seed = 1) {
  const settings = settingsFile.parse({ search }).search;
  const study = { ...planStudy(await marketOf(file), settings, seed, false), frontier: true };
  const progress = startStudy(study);
  takeTurn(study, progress, [], ONE_THREAD);
  const shortlist = buildShortlist(study, progress);
  return concludeStudy(study, shortlist, simulateRequests(study, shortlist.requests));
}

/** The exact figures of one package, and of every package. The file's objective says who meets the goal. */
export function truthOf(file) {
  const exact = exactFiguresOf(file);
  const figuresOf = (offer) => ({ cost: costOf(file, offer), ...exact(offer) });
  return { figuresOf, all: everyPackage(file).map(({ offer }) => figuresOf(offer)) };
}

const least = (all, measure) => all.reduce((low, one) => Math.min(low, measure(one)), Infinity);

/**
 * How a conclusion stands against the truth. `gap` is the share by which the objective misses the optimum, and `dear`
 * the share by which each frontier point costs more than the cheapest package that is as good in every figure.
 */
export function judge(file, { figuresOf, all }, { answers: [answer], frontier, diagnostics }) {
  const exactly = (values) =>
    figuresOf(Object.fromEntries(Object.keys(file.items).map((name, k) => [name, values[k]])));
  const { type, value, probability } = file.objective;
  const merits = ['utility', 'withHire', ...(type === 'cheapest' ? ['goal'] : [])];
  const dear = frontier.map(({ values }) => {
    const point = exactly(values);
    const asGood = (one) => merits.every((merit) => one[merit] >= point[merit] - 1e-9);
    return point.cost / least(all, (one) => (asGood(one) ? one.cost : Infinity)) - 1;
  });
  const common = { dear, solverGaveUp: diagnostics.some((one) => one.type === 'solver_gave_up') };
  const ours = exactly(answer.values);
  if (type === 'net_value') {
    const net = ({ utility, hires, cost }) => value * utility - cost * hires;
    const best = -least(all, (one) => -net(one));
    return { ...common, gap: best - net(ours) < 1e-6 ? 0 : (best - net(ours)) / Math.abs(best) };
  }
  const cheapest = least(all, ({ goal, cost }) => (goal >= probability ? cost : Infinity));
  const [reachable, { goalMet }] = [cheapest < Infinity, answer.assessment];
  return {
    ...common,
    reachable,
    falseUnreachable: reachable && diagnostics.some((one) => one.type === 'goal_unreachable'),
    brokenPromise: goalMet && ours.goal < probability - ROUNDS_TO_GOAL,
    shortfall: goalMet ? Math.max(0, probability - ours.goal) : 0,
    gap: !reachable ? 0 : goalMet ? Math.max(0, ours.cost / cheapest - 1) : Infinity,
  };
}
