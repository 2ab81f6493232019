import { RemovalPolicy, Validations } from 'aws-cdk-lib';
import * as iam from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import { LogGroup } from 'aws-cdk-lib/aws-logs';
import { Construct } from 'constructs';
import { packageFile } from '../shared/package-file.ts';
import type { Options } from './deployment/options.ts';

type Settings = Pick<lambda.FunctionProps, 'memorySize' | 'timeout' | 'environment' | 'deadLetterQueue'>;

/** Creates a function from a built handler, with its own log group and a role that at first may only write logs. */
export function handlerFunction(
  parent: Construct,
  name: string,
  options: Options,
  settings: Settings,
): lambda.Function {
  const scope = new Construct(parent, name);
  const logGroup = new LogGroup(scope, 'Logs', {
    retention: options.logRetentionDays,
    removalPolicy: RemovalPolicy.DESTROY,
  });
  const role = new iam.Role(scope, 'Role', { assumedBy: new iam.ServicePrincipal('lambda.amazonaws.com') });
  logGroup.grantWrite(role);
  Validations.of(scope).acknowledge({ id: 'AwsSolutions-L1', reason: 'Node 24 is the version that the tests run on.' });
  return new lambda.Function(scope, 'Function', {
    ...settings,
    description: `qoffer ${name}`,
    runtime: lambda.Runtime.NODEJS_24_X,
    architecture: lambda.Architecture.ARM_64,
    code: lambda.Code.fromAsset(packageFile('dist/lambda')),
    handler: `${name}.handler`,
    role,
    logGroup,
    environment: { ...settings.environment, POWERTOOLS_SERVICE_NAME: options.databaseName },
  });
}
