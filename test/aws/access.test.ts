import { expect, test } from 'vitest';
import { ACCOUNT, allows } from './harness/template.ts';
import { sharedStack } from './stack.ts';

const { all, raw, machine } = await sharedStack();
const ROLES = ['Analyst', 'Uploader', 'Operator', 'Reader'];
const BUCKET = 'arn:aws:s3:::hiring';

const statementsOf = (role) =>
  all('IAM::ManagedPolicy').find(({ id }) => id === raw.Outputs[`${role}PolicyArn`].Value.Ref).PolicyDocument.Statement;
const whoMay = (...call) => ROLES.filter((role) => allows(statementsOf(role), ...call)).join(' ');

test.each([
  // The key, and who may read, list, write, and delete a version.
  ['inputs/offers/a.csv', 'Operator', 'Uploader Operator', 'Uploader', 'Operator'],
  ['reports/latest.html', 'Analyst Operator Reader', 'Analyst Operator Reader', 'Operator', 'Operator'],
  ['results/runs/a.parquet', 'Analyst Operator', 'Analyst Operator', 'Operator', 'Operator'],
  ['runs/a/report.xlsx', 'Analyst Operator', 'Analyst Operator', 'Operator', 'Operator'],
  ...['failures/a.json', 'cache/a', 'scratch/a/pin'].map((key) => [key, ...Array(4).fill('Operator')]),
  ['elsewhere/a', '', 'Operator', '', ''],
])('%s is open only to those who need it', (key, read, list, write, purge) => {
  const may = (action) => whoMay(`s3:${action}`, `${BUCKET}/${key}`);
  expect([may('GetObject'), whoMay('s3:ListBucket', BUCKET, { 's3:prefix': key })]).toEqual([read, list]);
  expect([may('PutObject'), may('DeleteObject'), may('DeleteObjectVersion')]).toEqual([write, write, purge]);
});

test('only an operator starts and stops runs, and only those of this pipeline', () => {
  const execution = `${machine.arn.replace(':stateMachine:', ':execution:')}:cli-1`;
  for (const [action, arn] of [
    ['StartExecution', machine.arn],
    ['DescribeExecution', execution],
    ['StopExecution', execution],
  ]) {
    expect(whoMay(`states:${action}`, arn), action).toBe('Operator');
    expect(whoMay(`states:${action}`, arn.replace('hiring', 'hiring-2')), action).toBe('');
  }
  expect(whoMay('states:UpdateStateMachine', machine.arn)).toBe('');
  for (const action of ['PutBucketPolicy', 'PutBucketVersioning', 'DeleteBucket'])
    expect(whoMay(`s3:${action}`, BUCKET), action).toBe('');
});

test('analysts save queries in their own workgroup', () => {
  const workgroup = (name) => `arn:aws:athena:us-east-1:${ACCOUNT}:workgroup/${name}`;
  for (const action of ['athena:CreateNamedQuery', 'athena:UpdateNamedQuery', 'athena:DeleteNamedQuery'])
    expect([whoMay(action, workgroup('qoffer')), whoMay(action, workgroup('primary'))]).toEqual(['Analyst', '']);
});
