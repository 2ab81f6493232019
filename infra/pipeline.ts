import type { IManagedPolicy } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { Access } from './access.ts';
import { Analytics } from './analytics.ts';
import { CycleWatch } from './cycle-watch.ts';
import { optionsOf, type QofferPipelineProps } from './deployment/options.ts';
import { Monitoring } from './monitoring.ts';
import { Stages } from './stages.ts';
import { Storage } from './storage.ts';
import { Triggers } from './triggers.ts';
import { Workflow } from './workflow.ts';

export type { QofferPipelineProps };

/** What S3 asks of whoever reads and writes objects under a KMS key. */
const KEY_USE = ['kms:Decrypt', 'kms:GenerateDataKey'];

// The ids below become logical ids in users' stacks. Renaming one would replace their bucket.

/** The whole pipeline: put files under `inputs/` in its bucket, and query the results in Athena. */
export class QofferPipeline extends Construct {
  /** The workspace. It outlives the stack. */
  readonly bucket: IBucket;
  readonly stateMachine: IStateMachine;
  readonly alarmTopic: ITopic;
  /** Lets a role query the results and read the reports, and not the raw logs. */
  readonly analystPolicy: IManagedPolicy;
  /** Lets a role add, replace and remove inputs, and read nothing. */
  readonly uploaderPolicy: IManagedPolicy;
  /** Lets a role start and stop runs, read their failures and erase a candidate, for which it reads the inputs. */
  readonly operatorPolicy: IManagedPolicy;
  /** Lets a role read the latest report, workbook and sheets. */
  readonly readerPolicy: IManagedPolicy;
  /** The name of the Glue database and of the Athena workgroup, which exist unless `catalog` is false. */
  readonly databaseName: string;

  constructor(scope: Construct, id: string, props: QofferPipelineProps = {}) {
    super(scope, id);
    const options = optionsOf(props);
    const storage = new Storage(this, 'Storage', options);
    this.bucket = storage.workspace;
    const { functions } = new Stages(this, 'Stages', this.bucket, options);
    this.stateMachine = new Workflow(this, 'Workflow', this.bucket, functions, options).stateMachine;
    const { deadLetterQueue } = new Triggers(this, 'Triggers', this.bucket, this.stateMachine, options);
    const watch = options.schedule === 'off' ? undefined : new CycleWatch(this, 'CycleWatch', this.bucket, options);
    const watched = { stateMachine: this.stateMachine, deadLetterQueue, missedCycles: watch?.metric };
    this.alarmTopic = new Monitoring(this, 'Monitoring', watched, options).topic;
    this.databaseName = options.databaseName;
    const { analystPolicy } = new Analytics(this, 'Analytics', storage, options);
    this.analystPolicy = analystPolicy;
    const { uploaderPolicy, operatorPolicy, readerPolicy } = new Access(this, 'Access', this.bucket, this.stateMachine);
    this.uploaderPolicy = uploaderPolicy;
    this.operatorPolicy = operatorPolicy;
    this.readerPolicy = readerPolicy;

    for (const user of [...Object.values(functions), analystPolicy, uploaderPolicy, operatorPolicy])
      storage.key?.grant(user, ...KEY_USE);
    storage.key?.grantDecrypt(readerPolicy);
    if (watch) storage.key?.grantDecrypt(watch.watcher);
  }
}
