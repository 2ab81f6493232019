import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { LogGroup } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { stateMachineName } from '../data-schemas/deployment.ts';
import { Definition } from './definition.ts';
import { type Options, SCRATCH_DAYS } from './deployment/options.ts';
import type { StageName } from './stages.ts';

/** The state machine, with its log. */
export class Workflow extends Construct {
  readonly stateMachine: sfn.StateMachine;

  constructor(
    scope: Construct,
    id: string,
    bucket: IBucket,
    functions: Record<StageName, IFunction>,
    options: Options,
  ) {
    super(scope, id);
    const name = stateMachineName(bucket.bucketName);
    const destination = new LogGroup(this, 'Logs', {
      // One short rule covers this prefix, where other names would each use up the account's log policy.
      logGroupName: `/aws/vendedlogs/states/${name}`,
      retention: options.logRetentionDays,
      removalPolicy: RemovalPolicy.DESTROY,
    });
    this.stateMachine = new sfn.StateMachine(this, 'StateMachine', {
      stateMachineName: name,
      definitionBody: sfn.DefinitionBody.fromChainable(new Definition(this, functions, options).run()),
      timeout: Duration.days(SCRATCH_DAYS - 1),
      logs: { destination, level: sfn.LogLevel.ALL, includeExecutionData: false },
    });
    Validations.of(this).acknowledge(
      {
        id: 'AwsSolutions-IAM5',
        reason:
          "Log delivery takes no resource. The other wildcards are the functions' versions and the child executions.",
      },
      {
        id: 'AwsSolutions-SF2',
        reason: 'The history and the logs already time each call, and X-Ray would bill for each.',
      },
    );
  }
}
