import { expect, test } from 'vitest';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { peerFinder } from '../../shared/pay/peers.ts';

const PARTS = ['family', 'level', 'location'];
const LABELS = ['a', 'b', 'c', null];
const JOBS = LABELS.flatMap((family) =>
  LABELS.flatMap((level) => LABELS.map((location) => ({ family, level, location }))),
);

test("a job's peers are the groups that a scan of all of them finds", () => {
  const random = randomStream('peers');
  const some = (list, share) => list.filter(() => random() < share);
  let staffed = 0;
  for (let round = 0; round < 20; round++) {
    const parts = some(PARTS, 0.8);
    const groups = some(JOBS, 0.4).map((job, k) => ({ job, blocks: [{ people: 5, mean: k }] }));
    const shared = some(parts, 0.5).flatMap((part) => ['a', 'b'].map((ours) => ({ part, ours, theirs: 'b' })));
    const peersOf = peerFinder({ bands: [], benchmarks: [], employees: { parts, groups, shared } });
    for (const job of JOBS) {
      const holds = (part, label) =>
        [null, label].includes(job[part]) ||
        shared.some((one) => one.part === part && one.ours === job[part] && one.theirs === label);
      const expected = groups.filter((group) => parts.every((part) => holds(part, group.job[part])));
      const found = peersOf(job).own?.blocks ?? [];
      expect(found.toSorted((a, b) => a.mean - b.mean)).toEqual(expected.flatMap(({ blocks }) => blocks));
      staffed += Number(found.length > 0);
    }
  }
  expect(staffed).toBeGreaterThan(500);
});
