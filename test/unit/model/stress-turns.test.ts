import { expect, test } from 'vitest';
import { settingsFile } from '../../../data-schemas/settings.ts';
import { buildShortlist } from '../../../shared/model/study/shortlist.ts';
import { planStudy, startStudy } from '../../../shared/model/study/study.ts';
import { adviseRole, takeTurn } from '../../../shared/services/optimize.ts';
import { simulateRequests } from '../../../shared/services/simulate.ts';
import { caseStudy } from '../../support/files.ts';
import { marketOf } from '../../support/markets.ts';

const EVERY_TURN = { leastSeconds: 1, longestSeconds: 300, mostParts: 1, forcedBatches: 1 };

function advised(study) {
  let progress = startStudy(study);
  let requests = takeTurn(study, progress, [], EVERY_TURN);
  while (requests.length > 0) {
    progress = structuredClone(progress);
    requests = takeTurn(study, progress, simulateRequests(study, requests), EVERY_TURN);
  }
  const shortlist = buildShortlist(study, progress);
  return { shortlist, advice: adviseRole(study, shortlist, simulateRequests(study, shortlist.requests)) };
}

test('a stress test that is taken in turns gives the same advice as one that is run at once', async () => {
  const { search } = settingsFile.parse({ search: { scenarios: 100, iterations: 5, verify_scenarios: 2000 } });
  const role = await marketOf(caseStudy({ rationality: { beta: 0.05, epsilon: 0 } }));
  const study = { ...planStudy(role, search, 1, false), warnings: [] };
  const [atOnce, inTurns] = [false, true].map((stressesInTurns) => advised({ ...study, stressesInTurns }));
  expect(atOnce.shortlist.stress).toBeUndefined();
  expect(inTurns.shortlist.stress).toMatchObject({ fragile: true, robust: expect.anything() });
  expect(inTurns.advice).toEqual(atOnce.advice);
});
