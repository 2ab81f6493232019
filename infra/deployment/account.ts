import {
  CloudFormationClient,
  DescribeStacksCommand,
  GetTemplateCommand,
  UpdateTerminationProtectionCommand,
} from '@aws-sdk/client-cloudformation';
import { GetBucketNotificationConfigurationCommand, GetBucketVersioningCommand, S3Client } from '@aws-sdk/client-s3';
import { parse } from 'yaml';
import type { Template } from './deployed-options.ts';

/** What a deployment needs to know of the account before it changes anything. */
export interface Account {
  /** `account/region`. */
  environment: string;
  /** Undefined if there is no such stack, or its creation never succeeded. */
  template(stackName: string): Promise<Template | undefined>;
  /** Undefined if there is no such bucket. */
  bucket(name: string): Promise<{ versioned: boolean; sendsEvents: boolean } | undefined>;
}

const NEVER_CREATED = ['REVIEW_IN_PROGRESS', 'ROLLBACK_COMPLETE', 'ROLLBACK_FAILED'];

/** Turns on a new stack's termination protection, unless its change set has only been prepared. */
export async function protectNewStack({ name, region }: { name: string; region: string }): Promise<void> {
  const cloudFormation = new CloudFormationClient({ region });
  const { Stacks } = await cloudFormation.send(new DescribeStacksCommand({ StackName: name }));
  if (Stacks?.[0]?.StackStatus !== 'CREATE_COMPLETE') return;
  await cloudFormation.send(
    new UpdateTerminationProtectionCommand({ StackName: name, EnableTerminationProtection: true }),
  );
}

export function awsAccount(id: string, region: string): Account {
  const cloudFormation = new CloudFormationClient({ region });
  const s3 = new S3Client({ region });
  return {
    environment: `${id}/${region}`,
    async template(StackName) {
      const found = await cloudFormation.send(new DescribeStacksCommand({ StackName })).catch((error) => {
        // CloudFormation reports a stack that does not exist as a ValidationError.
        if (error.name !== 'ValidationError') throw error;
      });
      const status = found?.Stacks?.[0]?.StackStatus;
      if (!status || NEVER_CREATED.includes(status)) return undefined;
      const { TemplateBody = '' } = await cloudFormation.send(new GetTemplateCommand({ StackName }));
      // The CDK uploads a template as YAML or as JSON, and this parser takes both.
      return parse(TemplateBody);
    },
    async bucket(Bucket) {
      const versioning = await s3.send(new GetBucketVersioningCommand({ Bucket })).catch((error) => {
        if (error.name !== 'NoSuchBucket') throw error;
      });
      if (!versioning) return undefined;
      const notifications = await s3.send(new GetBucketNotificationConfigurationCommand({ Bucket }));
      return {
        versioned: versioning.Status === 'Enabled',
        sendsEvents: notifications.EventBridgeConfiguration !== undefined,
      };
    },
  };
}
