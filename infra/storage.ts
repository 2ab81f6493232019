import { Duration, RemovalPolicy } from 'aws-cdk-lib';
import { type IKey, Key } from 'aws-cdk-lib/aws-kms';
import * as s3 from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { CACHE_DAYS } from '../shared/cache/cache.ts';
import { CACHE, INPUTS, REPORTS, RESULTS, RUNS, SCRATCH } from '../shared/store/layout.ts';
import { type Options, SCRATCH_DAYS } from './deployment/options.ts';

const UNFINISHED_UPLOADS = { abortIncompleteMultipartUploadAfter: Duration.days(1) };

/** The workspace, Athena's query results, and a log of who read either. */
export class Storage extends Construct {
  readonly workspace: s3.IBucket;
  readonly queries: s3.Bucket;
  /** The team's own key, if it has one. */
  readonly key?: IKey;

  constructor(scope: Construct, id: string, { bucketName, adoptBucket, kmsKeyArn, oldInputDays }: Options) {
    super(scope, id);
    // S3 delivers access logs only to a bucket under its own key.
    const accessLogs = this.retainedBucket('AccessLogs', { lifecycleRules: [{ expiration: Duration.days(365) }] });
    this.key = kmsKeyArn ? Key.fromKeyArn(this, 'Key', kmsKeyArn) : undefined;
    const holdingData: s3.BucketProps = {
      serverAccessLogsBucket: accessLogs,
      ...(this.key && { encryption: s3.BucketEncryption.KMS, encryptionKey: this.key, bucketKeyEnabled: true }),
    };

    this.workspace =
      adoptBucket && bucketName
        ? s3.Bucket.fromBucketName(this, 'Workspace', bucketName)
        : this.newWorkspace({ ...holdingData, bucketName }, oldInputDays);
    this.queries = this.retainedBucket('Queries', {
      ...holdingData,
      serverAccessLogsPrefix: 'queries/',
      lifecycleRules: [{ ...UNFINISHED_UPLOADS, expiration: Duration.days(30) }],
    });
  }

  private newWorkspace(props: s3.BucketProps, oldInputDays: Options['oldInputDays']): s3.Bucket {
    const expireOld = (prefix: string, days: number): s3.LifecycleRule => ({
      prefix,
      noncurrentVersionExpiration: Duration.days(days),
    });
    const workspace = this.retainedBucket('Workspace', {
      ...props,
      versioned: true,
      serverAccessLogsPrefix: 'workspace/',
      lifecycleRules: [
        { ...UNFINISHED_UPLOADS, expiredObjectDeleteMarker: true },
        { ...expireOld(SCRATCH, 1), expiration: Duration.days(SCRATCH_DAYS) },
        { ...expireOld(CACHE, 1), expiration: Duration.days(CACHE_DAYS) },
        ...[RESULTS, RUNS, REPORTS].map((prefix) => expireOld(prefix, 90)),
        ...(oldInputDays === 'forever' ? [] : [expireOld(INPUTS, oldInputDays)]),
      ],
    });
    // Set on the resource itself: the bucket's own option would deploy a custom resource to do it.
    (workspace.node.defaultChild as s3.CfnBucket).notificationConfiguration = {
      eventBridgeConfiguration: { eventBridgeEnabled: true },
    };
    return workspace;
  }

  /**
   * Creates a bucket that outlives the stack, as does its TLS-only policy. If the stack's creation rolls back, the
   * bucket is deleted so that it cannot block a retry.
   */
  private retainedBucket(id: string, props: s3.BucketProps): s3.Bucket {
    const removalPolicy = RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE;
    const bucket = new s3.Bucket(this, id, {
      encryption: s3.BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      minimumTLSVersion: 1.2,
      blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
      removalPolicy,
      ...props,
    });
    bucket.policy?.applyRemovalPolicy(removalPolicy);
    return bucket;
  }
}
