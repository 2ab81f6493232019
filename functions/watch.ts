import { MetricUnit } from '@aws-lambda-powertools/metrics';
import middy from '@middy/core';
import type { Handler } from 'aws-lambda';
import { CYCLE_MISSED, watcherEnvironment } from '../data-schemas/deployment.ts';
import { listRuns } from '../shared/pipeline/published.ts';
import { inputsChangedAt } from '../shared/results/inputs-changed.ts';
import { isCycleMissed } from '../shared/schedule/due.ts';
import { parseSchedule } from '../shared/schedule/parse.ts';
import { S3Store } from '../shared/store/s3.ts';
import { INPUTS_STALE, STALE_DAYS } from './metric-names.ts';
import { metrics, telemetry } from './telemetry.ts';

/**
 * Reports whether the latest run is older than the schedule allows, and whether its data are stale. An alarm looks back
 * seven days at most, so it could not itself tell that a monthly run is missing. A workspace that has never had a run misses nothing.
 */
async function watch(): Promise<{ missed: boolean; stale: boolean }> {
  const { QOFFER_BUCKET, QOFFER_SCHEDULE, QOFFER_TIME_ZONE } = watcherEnvironment.parse(process.env);
  const [latest] = await listRuns(new S3Store(QOFFER_BUCKET));
  const missed =
    latest !== undefined &&
    isCycleMissed(parseSchedule(QOFFER_SCHEDULE), QOFFER_TIME_ZONE, Date.parse(latest.pinned_at), Date.now());
  metrics.addMetric(CYCLE_MISSED, MetricUnit.Count, Number(missed));
  const stale = latest !== undefined && Date.now() - Date.parse(inputsChangedAt(latest)) > STALE_DAYS * 86_400_000;
  metrics.addMetric(INPUTS_STALE, MetricUnit.Count, Number(stale));
  return { missed, stale };
}

export const handler: Handler = middy({ timeoutEarlyInMillis: 0 }).use(telemetry('watch')).handler(watch);
