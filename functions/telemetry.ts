import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import type { MiddlewareObj } from '@middy/core';
import { METRICS_NAMESPACE } from '../data-schemas/deployment.ts';
import { SUPERSEDED_ERROR } from './errors.ts';

export const logger = new Logger();
export const metrics = new Metrics({ namespace: METRICS_NAMESPACE });

const LOGGED = ['attempt', 'run_id', 'market', 'turn', 'part', 'status', 'unchanged', 'reused'];

/** The fields of a message that may be logged: ids and positions, never a user's text. */
function loggable(message: unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(message ?? {}).filter(([field]) => LOGGED.includes(field)));
}

/** Logs one line and records one duration for each call. */
export function telemetry(stage: string): MiddlewareObj {
  let started = 0;
  const publish = (): void => {
    metrics.addMetric(`${stage}Milliseconds`, MetricUnit.Milliseconds, performance.now() - started);
    metrics.publishStoredMetrics();
  };
  return {
    before({ event, context }) {
      started = performance.now();
      logger.resetKeys();
      logger.addContext(context);
      logger.appendKeys({ stage, ...loggable(event) });
    },
    after({ response }) {
      logger.info('done', loggable(response));
      publish();
    },
    onError({ error }) {
      if (error?.name === SUPERSEDED_ERROR) logger.info('superseded');
      else {
        logger.error('failed', { error_name: error?.name });
        metrics.addMetric('FailedCalls', MetricUnit.Count, 1);
      }
      publish();
    },
  };
}
