import { type Options, optionsOf } from './options.ts';
import { type GivenOptions, givenOptions } from './options-file.ts';

/** The key in a template's Metadata that holds the options it was made with. */
export const OPTIONS_METADATA = 'QofferOptions';

interface Properties {
  BucketName?: string;
  DatabaseInput?: { Name: string };
  ScheduleExpression?: string;
  ScheduleExpressionTimezone?: string;
  Endpoint?: string;
  MemorySize?: number;
  RetentionInDays?: number;
  Environment?: { Variables: Record<string, string> };
  DefinitionString?: unknown;
}

export interface Template {
  Metadata?: Record<string, unknown>;
  Resources: Record<string, { Type: string; Properties?: Properties }>;
}

/** Version 0.1.0 scaled its batch times by the share of this many MB that its functions had. */
const MB_FOR_ONE_CORE = 1769;

/** Version 0.1.0 recorded no options, so they are read back from the resources that they shaped. */
function recoverOptions({ Resources }: Template): GivenOptions | undefined {
  const find = (type: string, prefix: string): Properties | undefined =>
    Object.entries(Resources).find(
      ([id, { Type }]) => Type === `AWS::${type}` && id.startsWith(`Pipeline${prefix}`),
    )?.[1].Properties;
  const workspace = find('S3::Bucket', 'StorageWorkspace');
  const simulating = find('Lambda::Function', 'Stagesevaluate');
  const holding = find('Lambda::Function', 'Stagespublish');
  if (!workspace || !simulating?.MemorySize || !holding?.MemorySize) return undefined;
  const schedule = find('Scheduler::Schedule', 'Triggers');
  const variables = {
    ...simulating.Environment?.Variables,
    ...find('Lambda::Function', 'Triggers')?.Environment?.Variables,
  };
  const states = JSON.stringify(find('StepFunctions::StateMachine', 'Workflow')?.DefinitionString).replaceAll('\\', '');
  const speed = Math.min(1, Math.min(simulating.MemorySize, holding.MemorySize) / MB_FOR_ONE_CORE);
  const recovered: Partial<Options> = {
    bucketName: workspace.BucketName,
    databaseName: find('Glue::Database', 'Analytics')?.DatabaseInput?.Name,
    schedule: schedule?.ScheduleExpression ?? 'off',
    timeZone: schedule?.ScheduleExpressionTimezone,
    uploadWindowSeconds: Number(variables.QOFFER_WINDOW_SECONDS),
    maxConcurrency: Number(variables.QOFFER_MOST_PARTS),
    // The Map over the markets closes after the two Maps within it, and the last of those is Verify's.
    marketConcurrency: Number(/"Recommend":.*?"MaxConcurrency":(\d+)/.exec(states)?.[1]),
    memorySize: simulating.MemorySize,
    dataMemorySize: holding.MemorySize,
    minBatchSeconds: Number((Number(variables.QOFFER_LEAST_SECONDS) / speed).toPrecision(12)),
    logRetentionDays: find('Logs::LogGroup', 'Workflow')?.RetentionInDays,
    alarmEmail: find('SNS::Subscription', 'Monitoring')?.Endpoint,
    // That version kept every old input, and an update must not start to delete them unasked.
    oldInputDays: 'forever',
  };
  const defaults = new Map(Object.entries(optionsOf({})));
  const chosen = Object.entries(recovered).filter(
    ([name, value]) => value !== undefined && value !== defaults.get(name),
  );
  return Object.fromEntries(chosen);
}

/** The options that a template was made with, or undefined if it is not this app's. */
export function deployedOptions(template: Template): GivenOptions | undefined {
  const recorded = template.Metadata?.[OPTIONS_METADATA];
  return typeof recorded === 'string' ? givenOptions.parse(JSON.parse(recorded)) : recoverOptions(template);
}
