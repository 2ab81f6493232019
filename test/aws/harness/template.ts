import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ACCOUNT = '123456789012';
export const BUCKET = 'hiring';
const PSEUDO = { 'AWS::Partition': 'aws', 'AWS::Region': 'us-east-1', 'AWS::AccountId': ACCOUNT };

/** Runs the real app as `npm run synth` does. */
export function synthesize(folder, options = {}) {
  const context = Object.entries(options).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const run = spawnSync(process.execPath, ['scripts/synth.ts', '--quiet', '--output', folder, ...context], {
    encoding: 'utf8',
    // A checkout that has been deployed from holds options of its own.
    env: { ...process.env, QOFFER_OPTIONS_FILE: join(folder, 'options.json') },
  });
  if (run.status !== 0) throw new Error(run.stderr);
  return readTemplate(folder);
}

/** A synthesised template, with the values that CloudFormation would fill in. */
export function readTemplate(folder) {
  const raw = JSON.parse(readFileSync(join(folder, 'Qoffer.template.json'), 'utf8'));

  const arn = (service, resource) => `arn:aws:${service}:us-east-1:${ACCOUNT}:${resource}`;
  function attribute(id, name) {
    const { Type, Properties } = raw.Resources[id];
    if (Type === 'AWS::S3::Bucket') {
      const bucket = id.includes('Workspace') ? BUCKET : id.toLowerCase();
      return name === 'Arn' ? `arn:aws:s3:::${bucket}` : bucket;
    }
    if (Type === 'AWS::Lambda::Function') return arn('lambda', `function:${Properties.Handler.split('.')[0]}`);
    if (Type === 'AWS::StepFunctions::StateMachine')
      return arn('states', `stateMachine:${resolve(Properties.StateMachineName)}`);
    return id;
  }
  function resolve(value) {
    if (Array.isArray(value)) return value.map(resolve);
    if (typeof value !== 'object' || value === null) return value;
    if (value.Ref) return PSEUDO[value.Ref] ?? (raw.Resources[value.Ref] ? attribute(value.Ref) : value.Ref);
    if (value['Fn::GetAtt']) return attribute(...value['Fn::GetAtt']);
    if (value['Fn::Join']) return resolve(value['Fn::Join'][1]).join(value['Fn::Join'][0]);
    if (value['Fn::Split']) return resolve(value['Fn::Split'][1]).split(value['Fn::Split'][0]);
    if (value['Fn::Select']) return resolve(value['Fn::Select'][1])[value['Fn::Select'][0]];
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, resolve(inner)]));
  }

  const resources = Object.entries(resolve(raw.Resources)).map(([id, { Properties, ...rest }]) => ({
    id,
    ...Properties,
    resource: rest,
  }));
  const all = (type) => resources.filter(({ resource }) => resource.Type === `AWS::${type}`);
  const statementsOf = (role) =>
    all('IAM::Policy').flatMap(({ Roles, PolicyDocument }) => (Roles.includes(role) ? PolicyDocument.Statement : []));
  const functions = all('Lambda::Function').map(({ Handler, Code, Environment, Role, MemorySize }) => {
    const [name] = Handler.split('.');
    const file = join(folder, `asset.${Code.S3Key.replace('.zip', '')}`, `${name}.mjs`);
    return [name, { file, environment: Environment.Variables, statements: statementsOf(Role), memory: MemorySize }];
  });
  const [machine] = all('StepFunctions::StateMachine');
  return {
    raw,
    all,
    functions: Object.fromEntries(functions),
    machine: {
      name: machine.StateMachineName,
      arn: attribute(machine.id),
      definition: JSON.parse(machine.DefinitionString),
      statements: statementsOf(machine.RoleArn),
    },
  };
}

const like = (pattern, text) => new RegExp(`^${RegExp.escape(pattern).replaceAll('\\*', '.*')}$`, 's').test(text);

/** Whether IAM statements allow a call. It knows only the forms that this stack uses, and refuses any other. */
export function allows(statements, action, resource, keys = {}) {
  return statements.some(({ Effect, Action, Resource, Condition = {}, ...rest }) => {
    const { StringLike = {}, ...unknown } = Condition;
    if (Effect !== 'Allow' || Object.keys({ ...rest, ...unknown }).length > 0)
      throw new Error('An IAM form is not modelled.');
    const any = (patterns, text) => text !== undefined && [patterns].flat().some((pattern) => like(pattern, text));
    return (
      any(Action, action) &&
      any(Resource, resource) &&
      Object.entries(StringLike).every(([key, ok]) => any(ok, keys[key]))
    );
  });
}
