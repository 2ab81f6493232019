import { writeFileSync } from 'node:fs';
import { App, CfnOutput, Stack, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { OPTIONS_METADATA } from './deployment/deployed-options.ts';
import { OPTION_NAMES, optionsOf } from './deployment/options.ts';
import { type SavedStack, saveStack } from './deployment/options-file.ts';
import { DEFAULT_STACK, planDeployment, planSynthesis, type Request } from './deployment/plan.ts';
import { QofferPipeline } from './pipeline.ts';

// The app behind `npm run synth` and `npm run deploy`. Options come from the options file, and as context:
// `-c timeZone=Europe/Paris`. Only a deployment asks the account, and only it writes the file.

const { QOFFER_OPTIONS_FILE, QOFFER_DEPLOYING, QOFFER_NEW_STACK_FILE, CDK_DEFAULT_ACCOUNT, CDK_DEFAULT_REGION } =
  process.env;

async function chooseOptions(request: Request): Promise<SavedStack & { isNew?: boolean }> {
  if (!QOFFER_DEPLOYING) return planSynthesis(request);
  if (!CDK_DEFAULT_ACCOUNT || !CDK_DEFAULT_REGION)
    throw new Error('No AWS account was found. Sign in to AWS, and set AWS_PROFILE and AWS_REGION.');
  const { awsAccount } = await import('./deployment/account.ts');
  const account = awsAccount(CDK_DEFAULT_ACCOUNT, CDK_DEFAULT_REGION);
  const plan = await planDeployment(request, account);
  return { ...plan, isNew: !(await account.template(request.stackName ?? DEFAULT_STACK)) };
}

const app = new App();
const file = QOFFER_OPTIONS_FILE ?? 'qoffer.deploy.json';
const stackName: string | undefined = app.node.tryGetContext('stackName');
const given = OPTION_NAMES.map((name) => [name, app.node.tryGetContext(name)]);
const context = Object.fromEntries(given.filter(([, value]) => value !== undefined));
const { isNew, ...chosen } = await chooseOptions({ file, stackName, context }).catch(({ message }: Error) => {
  console.error(message);
  process.exit(1);
});

const stack = new Stack(app, DEFAULT_STACK, {
  stackName,
  // The CDK must delete a stack whose creation failed before it can try again. scripts/deploy.ts protects a new one.
  terminationProtection: !isNew,
  suppressTemplateIndentation: true,
});
stack.addMetadata(OPTIONS_METADATA, JSON.stringify(chosen.options));
const pipeline = new QofferPipeline(stack, 'Pipeline', chosen.options);

new CfnOutput(stack, 'Bucket', { value: pipeline.bucket.bucketName });
new CfnOutput(stack, 'StateMachineArn', { value: pipeline.stateMachine.stateMachineArn });
new CfnOutput(stack, 'AlarmTopicArn', { value: pipeline.alarmTopic.topicArn });
new CfnOutput(stack, 'AnalystPolicyArn', { value: pipeline.analystPolicy.managedPolicyArn });
new CfnOutput(stack, 'UploaderPolicyArn', { value: pipeline.uploaderPolicy.managedPolicyArn });
new CfnOutput(stack, 'OperatorPolicyArn', { value: pipeline.operatorPolicy.managedPolicyArn });
new CfnOutput(stack, 'ReaderPolicyArn', { value: pipeline.readerPolicy.managedPolicyArn });
if (optionsOf(chosen.options).catalog) new CfnOutput(stack, 'Database', { value: pipeline.databaseName });

Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
app.synth();

// They are saved before CloudFormation starts, because it carries on if the command is interrupted.
if (QOFFER_DEPLOYING) {
  saveStack(file, stack.stackName, chosen);
  if (isNew && QOFFER_NEW_STACK_FILE)
    writeFileSync(QOFFER_NEW_STACK_FILE, JSON.stringify({ name: stack.stackName, region: CDK_DEFAULT_REGION }));
  console.error(`Deploying ${stack.stackName} with these options, saved in ${file}: ${JSON.stringify(chosen.options)}`);
}
