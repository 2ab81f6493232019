// The default search against every package's exact figures, on simulated markets that are small enough to enumerate.
// Usage: node bench/search-quality.js [mixed | budget | budget-medium] [markets] [first seed]
import { bindingObjectives, budgetMarket, withBystanders } from '../test/support/budget-markets.ts';
import { mixedMarket } from '../test/support/mixed-markets.ts';
import { judge, searched, truthOf } from '../test/support/search-quality.ts';
import { report } from './timing.ts';

function mixed(seed) {
  const { file, objectives, kind } = mixedMarket(seed);
  const objective = objectives.find(({ type }) => type === 'cheapest');
  return { file, objectives, kind, truth: truthOf({ ...file, objective }) };
}

function budget(seed) {
  const file = budgetMarket(seed);
  const truth = truthOf(file);
  const { objectives, binds } = bindingObjectives(file, truth.all);
  return { file, objectives, kind: { binds }, truth };
}

function budgetMedium(seed) {
  const { file, ...rest } = budget(seed);
  return { ...rest, file: withBystanders(file) };
}

/** Each family's markets, how many are drawn, and the first seed. The search was tuned on budget seeds below 2001. */
const FAMILIES = { mixed: [mixed, 300, 1], budget: [budget, 60, 2001], 'budget-medium': [budgetMedium, 60, 2001] };

const [family = 'mixed', ...numbers] = process.argv.slice(2);
if (!(family in FAMILIES)) throw new Error(`Name one of: ${Object.keys(FAMILIES).join(', ')}.`);
const [draw, usualCount, usualFirst] = FAMILIES[family];
const [count = usualCount, first = usualFirst] = numbers.map(Number);
const [MOST_GAP, MOST_DEAR] = [0.005, 0.01];
const percent = (share, digits = 2) => `${(100 * share).toFixed(digits)}%`;

const verdicts = { net_value: [], cheapest: [] };
const kinds = {};
for (let seed = first; seed < first + count; seed++) {
  const { file, objectives, kind, truth } = draw(seed);
  for (const [name, has] of Object.entries(kind)) kinds[name] = (kinds[name] ?? 0) + Number(has);
  for (const objective of objectives) {
    const posed = { ...file, objective };
    const verdict = judge(posed, truth, await searched(posed));
    verdicts[objective.type].push(verdict);
    const dearest = Math.max(...verdict.dear);
    if (verdict.gap > MOST_GAP || dearest > MOST_DEAR)
      console.error(
        `Market ${seed}, ${objective.type}: gap ${percent(verdict.gap)}, frontier ${percent(dearest)} dear.`,
      );
  }
}

console.log(
  `${count} markets, of which ${JSON.stringify(kinds)}\n\n| what | measured | target | |\n| --- | --- | --- | --- |`,
);
const reachable = verdicts.cheapest.filter((one) => one.reachable);
for (const [label, some] of [
  ['`net_value`', verdicts.net_value],
  ['`cheapest`, where the goal is in reach', reachable],
]) {
  const within = (gap) => some.filter((one) => one.gap <= gap).length;
  const worst = Math.max(...some.map(({ gap }) => gap));
  const measured = `${within(MOST_GAP)} of ${some.length} within 0.5%, ${within(1e-9)} exact; worst ${percent(worst)}`;
  report(label, measured, '99% within 0.5%', within(MOST_GAP) >= 0.99 * some.length);
}
const none = (what, all, holds, more = '') => {
  const found = all.filter(holds).length;
  report(what, `${found} of ${all.length}${more}`, 'none', found === 0);
};
none('a reachable goal called unreachable', reachable, (one) => one.falseUnreachable);
const shortfall = Math.max(...verdicts.cheapest.map((one) => one.shortfall));
const worstMiss = `; the worst falls ${(100 * shortfall).toFixed(3)} points short`;
none('a goal called met that is missed by over 0.05 points', verdicts.cheapest, (one) => one.brokenPromise, worstMiss);
const searches = Object.values(verdicts).flat();
const points = searches.flatMap(({ dear }) => dear);
none('frontier points over 1% dear', points, (dear) => dear > MOST_DEAR, `; worst ${percent(Math.max(...points))}`);
none('searches in which the solver gave up', searches, (one) => one.solverGaveUp);
