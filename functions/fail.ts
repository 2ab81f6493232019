import { MetricUnit } from '@aws-lambda-powertools/metrics';
import type { Handler } from 'aws-lambda';
import { caught } from '../data-schemas/deployment.ts';
import { failureSite } from '../data-schemas/messages.ts';
import { slots } from '../shared/pipeline/slots.ts';
import { failureNotice } from '../shared/results/notice.ts';
import { fail } from '../shared/stages/fail.ts';
import { RECORDED_ERRORS } from './errors.ts';
import { HELD_RUNS } from './metric-names.ts';
import { notify } from './notify.ts';
import { stopIfSuperseded } from './origin.ts';
import { explainCaught } from './remedies.ts';
import { plainHandler } from './stage-handler.ts';
import { metrics } from './telemetry.ts';

/** This handler accepts a run of any build, because it must be able to report that the build has changed. */
export const handler: Handler = plainHandler(
  'fail',
  failureSite.extend({ error: caught }),
  async (context, { error, ...site }) => {
    const ofMarket = site.market !== undefined;
    const ofRun = !ofMarket && site.batch === undefined;
    if (ofRun) await stopIfSuperseded(context.store, await context.scratch.find(slots.origin(site)));
    const noted =
      Object.values(RECORDED_ERRORS).includes(error.Error) && (await context.scratch.find(slots.note(site)));
    const failure = noted || explainCaught(error, ofMarket);
    await fail(context, { ...site, failure });
    if (failure.kind === 'held') metrics.addMetric(HELD_RUNS, MetricUnit.Count, 1);
    const explanation = noted ? undefined : failure.problems[0].message;
    if (ofRun) await notify((workspace) => failureNotice(workspace, site.attempt, failure, explanation));
    return {};
  },
);
