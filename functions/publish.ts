import { MetricUnit } from '@aws-lambda-powertools/metrics';
import type { Handler } from 'aws-lambda';
import { publishMessage } from '../data-schemas/messages.ts';
import { publish } from '../shared/stages/publish.ts';
import { stageHandler } from './stage-handler.ts';
import { metrics } from './telemetry.ts';

export const handler: Handler = stageHandler('publish', publishMessage, async (context, message) => {
  const published = await publish(context, message);
  metrics.addMetric('PartialRuns', MetricUnit.Count, Number(published.status === 'partial'));
  return published;
});
