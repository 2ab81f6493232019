import { ArnFormat, Stack, Validations } from 'aws-cdk-lib';
import { ManagedPolicy, PolicyStatement, type PolicyStatementProps } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { stateMachineName } from '../data-schemas/deployment.ts';
import { CACHE, FAILURES, INPUTS, REPORTS, RESULTS, RUNS, SCRATCH } from '../shared/store/layout.ts';

/** The folders that hold what a run has published. */
export const PUBLISHED: string[] = [RESULTS, RUNS, REPORTS];

const WRITING = ['s3:PutObject', 's3:AbortMultipartUpload', 's3:DeleteObject'];

function onObjects(bucket: IBucket, actions: string[], folders: string[]): PolicyStatementProps {
  return { actions, resources: folders.map((folder) => bucket.arnForObjects(`${folder}*`)) };
}

/** Allows some actions within some folders of a bucket, and the listing of those folders alone. */
export function withinFolders(bucket: IBucket, actions: string[], folders: string[]): PolicyStatementProps[] {
  const conditions = { StringLike: { 's3:prefix': folders.map((folder) => `${folder}*`) } };
  return [
    onObjects(bucket, actions, folders),
    { actions: ['s3:ListBucket'], resources: [bucket.bucketArn], conditions },
  ];
}

/** The policies for those who upload the inputs, look after the runs, and read the latest report. */
export class Access extends Construct {
  readonly uploaderPolicy: ManagedPolicy;
  readonly operatorPolicy: ManagedPolicy;
  readonly readerPolicy: ManagedPolicy;

  constructor(scope: Construct, id: string, bucket: IBucket, { stateMachineArn }: IStateMachine) {
    super(scope, id);
    const executions = Stack.of(this).formatArn({
      service: 'states',
      resource: 'execution',
      resourceName: stateMachineName(bucket.bucketName),
      arnFormat: ArnFormat.COLON_RESOURCE_NAME,
    });
    const derived = [...PUBLISHED, FAILURES, CACHE, SCRATCH];

    this.uploaderPolicy = this.policy(
      'Uploader',
      "Add, replace and remove qoffer's inputs. No access to their contents or to the results.",
      withinFolders(bucket, WRITING, [INPUTS]),
    );
    this.readerPolicy = this.policy(
      'Reader',
      "Read qoffer's latest report, workbook and sheets.",
      withinFolders(bucket, ['s3:GetObject'], [REPORTS]),
    );
    this.operatorPolicy = this.policy(
      'Operator',
      "Start and stop qoffer's runs, read their failures, and erase a candidate.",
      [
        // The command line finds the state machine by its name.
        { actions: ['states:ListStateMachines'], resources: ['*'] },
        {
          actions: ['states:StartExecution', 'states:ListExecutions', 'states:DescribeStateMachine'],
          resources: [stateMachineArn],
        },
        {
          actions: ['states:DescribeExecution', 'states:GetExecutionHistory', 'states:StopExecution'],
          resources: [`${executions}:*`],
        },
        // S3 tells only those who may list the whole bucket that a key is missing.
        { actions: ['s3:ListBucket', 's3:ListBucketVersions'], resources: [bucket.bucketArn] },
        // Erasing looks for the candidate in the inputs, rewrites what was made from them, and deletes old versions.
        onObjects(bucket, ['s3:GetObject', 's3:GetObjectVersion', 's3:DeleteObjectVersion'], [INPUTS, ...derived]),
        onObjects(bucket, WRITING, derived),
      ],
    );
    Validations.of(this).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: "The wildcards are a folder's files and one state machine's executions, and listing takes no resource.",
    });
  }

  /** A change of the description would replace the policy, which is attached to people's roles. */
  private policy(id: string, description: string, statements: PolicyStatementProps[]): ManagedPolicy {
    return new ManagedPolicy(this, id, { description, statements: statements.map((one) => new PolicyStatement(one)) });
  }
}
