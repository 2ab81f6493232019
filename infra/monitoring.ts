import { Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import { Alarm, type IMetric, MathExpression, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Key } from 'aws-cdk-lib/aws-kms';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { METRICS_NAMESPACE } from '../data-schemas/deployment.ts';
import { HELD_RUNS, INPUTS_STALE, STALE_DAYS } from '../functions/metric-names.ts';
import { WATCHED_PERIOD } from './cycle-watch.ts';
import type { Options } from './deployment/options.ts';

interface Watched {
  stateMachine: IStateMachine;
  deadLetterQueue: IQueue;
  /** Undefined without a schedule. */
  missedCycles?: IMetric;
}

/** The alarms and their topic. */
export class Monitoring extends Construct {
  readonly topic: Topic;

  constructor(
    scope: Construct,
    id: string,
    { stateMachine, deadLetterQueue, missedCycles }: Watched,
    options: Options,
  ) {
    super(scope, id);
    // CloudWatch cannot publish to a topic under the key that AWS manages.
    const masterKey = new Key(this, 'Key', { enableKeyRotation: true, removalPolicy: RemovalPolicy.DESTROY });
    masterKey.grant(new ServicePrincipal('cloudwatch.amazonaws.com'), 'kms:Decrypt', 'kms:GenerateDataKey*');
    this.topic = new Topic(this, 'Alarms', { masterKey, enforceSSL: true });
    // The TLS rule replaces the topic's default policy, so CloudWatch needs a rule of its own.
    const conditions = { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } };
    this.topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [this.topic.topicArn],
        conditions,
      }),
    );
    if (options.alarmEmail) this.topic.addSubscription(new EmailSubscription(options.alarmEmail));

    const period = Duration.minutes(5);
    const usingMetrics = { failed: stateMachine.metricFailed(), late: stateMachine.metricTimedOut() };
    this.alarm(
      'RunFailed',
      new MathExpression({ expression: 'SUM([failed, late])', usingMetrics, period }),
      'A qoffer run failed, wholly or in part. See failures/ in the bucket, or failed_markets in latest_runs.',
    );
    const dimensionsMap = { service: options.databaseName };
    const sumOf = (metricName: string, over = period): Metric =>
      new Metric({ namespace: METRICS_NAMESPACE, metricName, dimensionsMap, statistic: 'Sum', period: over });
    this.alarm(
      'RunHeld',
      sumOf(HELD_RUNS),
      'A qoffer run was held, because a table has vanished or lost most of its rows. See failures/ in the bucket. Upload what is missing, or release the inputs with qoffer run.',
    );
    this.alarm(
      'MarketsFailed',
      sumOf('PartialRuns'),
      "A qoffer run published without some of its markets. The run's manifest.json says which, and why.",
    );
    this.alarm(
      'TriggerLost',
      deadLetterQueue.metricApproximateNumberOfMessagesVisible({ period }),
      'An upload or the schedule did not start a run. Start one with qoffer run, then purge the dead-letter queue.',
    );
    this.alarm(
      'RunAborted',
      stateMachine.metricAborted({ period }),
      'A qoffer run was stopped before its end, so the results may not reflect the inputs. Start another with qoffer run.',
    );
    if (!missedCycles) return;
    this.alarm(
      'InputsStale',
      sumOf(INPUTS_STALE, WATCHED_PERIOD),
      `qoffer's data have not changed for ${STALE_DAYS} days, so its advice rests on old offers. Check that the exports still reach inputs/.`,
    );
    this.alarm(
      'CycleMissed',
      missedCycles,
      "No qoffer run has been published since the schedule was last due, or the check failed. See the schedule, failures/ in the bucket, and the watcher's log.",
    );
  }

  private alarm(id: string, metric: IMetric, alarmDescription: string): void {
    const treatMissingData = TreatMissingData.NOT_BREACHING;
    new Alarm(this, id, {
      metric,
      alarmDescription,
      threshold: 1,
      evaluationPeriods: 1,
      treatMissingData,
    }).addAlarmAction(new SnsAction(this.topic));
  }
}
