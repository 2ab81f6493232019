import { Duration, Stack, TimeZone, Validations } from 'aws-cdk-lib';
import * as events from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Schedule, ScheduleExpression, ScheduleTargetInput } from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke } from 'aws-cdk-lib/aws-scheduler-targets';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import type * as z from 'zod';
import type { starterEnvironment } from '../data-schemas/deployment.ts';
import { INPUTS } from '../shared/store/layout.ts';
import type { Options } from './deployment/options.ts';
import { handlerFunction } from './handler-function.ts';

/** Uploads and the schedule both call the starter. An event that cannot be delivered or handled is kept. */
export class Triggers extends Construct {
  readonly deadLetterQueue: Queue;

  constructor(scope: Construct, id: string, bucket: IBucket, stateMachine: IStateMachine, options: Options) {
    super(scope, id);
    const deadLetterQueue = new Queue(this, 'DeadLetters', {
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.days(14),
    });
    this.deadLetterQueue = deadLetterQueue;
    const environment: Record<keyof z.input<typeof starterEnvironment>, string> = {
      QOFFER_STATE_MACHINE: stateMachine.stateMachineArn,
      QOFFER_WINDOW_SECONDS: String(options.uploadWindowSeconds),
    };
    const settings = { memorySize: 512, timeout: Duration.seconds(30), environment, deadLetterQueue };
    const starter = handlerFunction(this, 'start', options, settings);
    stateMachine.grantStartExecution(starter);

    new events.Rule(this, 'Uploads', {
      eventPattern: {
        source: ['aws.s3'],
        detailType: ['Object Created', 'Object Deleted'],
        detail: { bucket: { name: [bucket.bucketName] }, object: { key: events.Match.prefix(INPUTS) } },
      },
      targets: [new LambdaFunction(starter, { deadLetterQueue })],
    });

    if (options.schedule === 'off') return;
    new Schedule(this, 'Schedule', {
      schedule: ScheduleExpression.expression(options.schedule, TimeZone.of(options.timeZone)),
      target: new LambdaInvoke(starter, {
        input: ScheduleTargetInput.fromObject({ source: 'qoffer.schedule' }),
        deadLetterQueue,
        role: this.scheduleRole(),
      }),
    });
    Validations.of(this).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: 'The schedule may invoke any version of the starter.',
    });
  }

  /** The role is created here because the default role would belong to the stack instead of this construct. */
  private scheduleRole(): Role {
    const conditions = { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } };
    return new Role(this, 'ScheduleRole', {
      assumedBy: new ServicePrincipal('scheduler.amazonaws.com', { conditions }),
    });
  }
}
