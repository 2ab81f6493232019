import { MetricUnit } from '@aws-lambda-powertools/metrics';
import type { Handler } from 'aws-lambda';
import { publishMessage } from '../data-schemas/messages.ts';
import { readRun } from '../shared/pipeline/published.ts';
import { FIRST_PAGE_TABLES } from '../shared/results/first-page.ts';
import { publishedNotice } from '../shared/results/notice.ts';
import { publish } from '../shared/stages/publish.ts';
import { notify } from './notify.ts';
import { stageHandler } from './stage-handler.ts';
import { metrics } from './telemetry.ts';

export const handler: Handler = stageHandler('publish', publishMessage, async (context, message) => {
  const published = await publish(context, message);
  metrics.addMetric('PartialRuns', MetricUnit.Count, Number(published.status === 'partial'));
  await notify(async (workspace) =>
    publishedNotice(
      workspace,
      await readRun(context.store, published.run_id, [...FIRST_PAGE_TABLES]),
      published.unchanged,
    ),
  );
  return published;
});
