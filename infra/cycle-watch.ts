import { Duration, Validations } from 'aws-cdk-lib';
import { type IMetric, MathExpression, Metric } from 'aws-cdk-lib/aws-cloudwatch';
import { Rule, Schedule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import type * as z from 'zod';
import { CYCLE_MISSED, METRICS_NAMESPACE, type watcherEnvironment } from '../data-schemas/deployment.ts';
import { tableFolder } from '../shared/store/layout.ts';
import type { Options } from './deployment/options.ts';
import { handlerFunction } from './handler-function.ts';

const HOURS_BETWEEN_CHECKS = 6;

/** Each period holds a check, so an alarm does not clear and ring again between two of them. */
export const WATCHED_PERIOD: Duration = Duration.hours(2 * HOURS_BETWEEN_CHECKS);

/** Checks that the schedule's runs are published. It runs on an EventBridge rule, so it outlasts a broken schedule. */
export class CycleWatch extends Construct {
  readonly watcher: IFunction;
  /** At least 1 while a cycle is missed, or while the check itself fails. */
  readonly metric: IMetric;

  constructor(scope: Construct, id: string, bucket: IBucket, options: Options) {
    super(scope, id);
    const environment: Record<keyof z.input<typeof watcherEnvironment>, string> = {
      QOFFER_BUCKET: bucket.bucketName,
      QOFFER_SCHEDULE: options.schedule,
      QOFFER_TIME_ZONE: options.timeZone,
    };
    const watcher = handlerFunction(this, 'watch', options, {
      memorySize: 512,
      timeout: Duration.minutes(5),
      environment,
    });
    this.watcher = watcher;
    watcher.addToRolePolicy(new PolicyStatement({ actions: ['s3:ListBucket'], resources: [bucket.bucketArn] }));
    watcher.addToRolePolicy(
      new PolicyStatement({ actions: ['s3:GetObject'], resources: [bucket.arnForObjects(`${tableFolder('runs')}*`)] }),
    );
    Validations.of(this).acknowledge({ id: 'AwsSolutions-IAM5', reason: 'The watcher reads the row of every run.' });
    new Rule(this, 'Checks', {
      schedule: Schedule.rate(Duration.hours(HOURS_BETWEEN_CHECKS)),
      targets: [new LambdaFunction(watcher)],
    });

    const dimensionsMap = { service: options.databaseName };
    const missed = new Metric({
      namespace: METRICS_NAMESPACE,
      metricName: CYCLE_MISSED,
      dimensionsMap,
      statistic: 'Sum',
    });
    this.metric = new MathExpression({
      expression: 'SUM([missed, errors])',
      usingMetrics: { missed, errors: watcher.metricErrors() },
      period: WATCHED_PERIOD,
    });
  }
}
