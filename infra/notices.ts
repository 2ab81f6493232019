import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { Alias } from 'aws-cdk-lib/aws-kms';
import type { Function as LambdaFunction } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Construct } from 'constructs';
import { stateMachineName } from '../data-schemas/deployment.ts';
import type { Options } from './deployment/options.ts';

/** The topic that tells how each run ended. It is not that of the alarms, which may wake somebody up. */
export class Notices extends Construct {
  constructor(scope: Construct, id: string, bucket: IBucket, senders: LambdaFunction[], options: Options) {
    super(scope, id);
    const topic = new Topic(this, 'Topic', {
      topicName: `${stateMachineName(bucket.bucketName)}-notices`,
      // The key that AWS manages lets any role of the account use it through SNS.
      masterKey: Alias.fromAliasName(this, 'Key', 'alias/aws/sns'),
      enforceSSL: true,
    });
    if (options.alarmEmail) topic.addSubscription(new EmailSubscription(options.alarmEmail));
    for (const sender of senders) {
      sender.addEnvironment('QOFFER_NOTICE_TOPIC', topic.topicArn);
      sender.addToRolePolicy(new PolicyStatement({ actions: ['sns:Publish'], resources: [topic.topicArn] }));
    }
  }
}
