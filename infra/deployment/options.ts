import * as z from 'zod';
import { lastDueDay } from '../../shared/schedule/due.ts';
import { parseSchedule, ScheduleError } from '../../shared/schedule/parse.ts';

/** Scratch data is kept for this many days, which is longer than any execution may run. */
export const SCRATCH_DAYS = 14;

/** How a pipeline is deployed. The defaults suit a new account, which may run ten functions at once. */
export interface QofferPipelineProps {
  /** The workspace bucket's name, without dots. @default a name that CloudFormation makes up */
  readonly bucketName?: string;
  /** Use the existing bucket `bucketName` as it is. It needs versioning and EventBridge turned on. @default false */
  readonly adoptBucket?: boolean;
  /** The ARN of your own KMS key, for the workspace and Athena's results. @default the keys that S3 manages */
  readonly kmsKeyArn?: string;
  /** Days until a replaced or deleted input is gone for good, at least 14. Not for an adopted bucket. @default 90 */
  readonly oldInputDays?: number | 'forever';
  /** Whether to create the Glue database and the Athena workgroup. `qoffer query` needs neither. @default true */
  readonly catalog?: boolean;
  /** The name of the Glue database and of the Athena workgroup. @default 'qoffer' */
  readonly databaseName?: string;
  /** Raise it by one each time that you change `databaseName`, and only then: Glue cannot rename. @default 0 */
  readonly databaseRevision?: number;
  /** Athena cancels a query that scans more than this many GB. @default 2 */
  readonly maxQueryGigabytes?: number;
  /** An EventBridge Scheduler expression, or 'off'. @default 'cron(0 6 1 * ? *)', monthly */
  readonly schedule?: string;
  /** The schedule's IANA time zone. @default 'UTC' */
  readonly timeZone?: string;
  /** Uploads within this many seconds share one run. @default 60 */
  readonly uploadWindowSeconds?: number;
  /** The calls that one Map runs at once, up to 40. @default 4 */
  readonly maxConcurrency?: number;
  /** The markets that run at once, each with `maxConcurrency` calls. @default 2 */
  readonly marketConcurrency?: number;
  /** MB for the functions that simulate. They use one core, which 1,769 MB buys. @default 1769 */
  readonly memorySize?: number;
  /** MB for the functions that hold whole logs or tables. @default 3008 */
  readonly dataMemorySize?: number;
  /** The least work, in seconds, that gets a call of its own. A lower value is faster and costs more. @default 2 */
  readonly minBatchSeconds?: number;
  /** One of the periods that CloudWatch Logs offers. @default 90 */
  readonly logRetentionDays?: number;
  /** An address to subscribe to the alarms. @default none */
  readonly alarmEmail?: string;
}

const whole = (least: number, most: number): z.ZodCoercedNumber => z.coerce.number().int().min(least).max(most);

const flag = z.union([z.boolean(), z.stringbool()], 'Use true or false');

const RETENTIONS = [
  1, 3, 5, 7, 14, 30, 60, 90, 120, 150, 180, 365, 400, 545, 731, 1096, 1827, 2192, 2557, 2922, 3288, 3653,
];

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

function checkSchedule(expression: string, context: z.RefinementCtx): void {
  if (expression === 'off') return;
  try {
    const schedule = parseSchedule(expression);
    if (schedule.kind === 'cron' && lastDueDay(schedule, Number.POSITIVE_INFINITY) === undefined)
      context.addIssue('It would never fire, since its months have no such day');
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    context.addIssue(error.message);
  }
}

/** A value that CloudFormation fills in later, and so cannot be checked. */
const isToken = (value: string): boolean => value.includes('${Token[');

const ONE_ADDRESS = /^[^\s@,;]+@[^\s@,;]+$/;
const KEY_ARN = /^arn:[\w-]+:kms:[\w-]+:\d{12}:key\/[\w-]+$/;
/** Athena takes no limit below 10 MB. */
const LEAST_QUERY_GIGABYTES = 0.01;
const TEN_YEARS = 3653;

// Numbers are coerced because `cdk -c name=value` passes text.
const options = z
  .strictObject({
    bucketName: z
      .string()
      .refine((name) => isToken(name) || !name.includes('.'), 'Use no dots: the state machine takes this name')
      .optional(),
    adoptBucket: flag.default(false),
    kmsKeyArn: z
      .string()
      .refine(
        (arn) => isToken(arn) || KEY_ARN.test(arn),
        "Use the key's ARN, arn:aws:kms:REGION:ACCOUNT:key/ID, and not an alias",
      )
      .optional(),
    // A version must outlast any run that pinned it.
    oldInputDays: z
      .union([z.literal('forever'), whole(SCRATCH_DAYS, TEN_YEARS)], `Use ${SCRATCH_DAYS} to ${TEN_YEARS}, or forever`)
      .default(90),
    catalog: flag.default(true),
    databaseName: z
      .string()
      .regex(/^[a-z][a-z0-9_]{0,99}$/, 'Use lower-case letters, digits and _')
      .refine((name) => name !== 'primary', "Choose another name: this is that of Athena's own workgroup")
      .default('qoffer'),
    databaseRevision: z.coerce.number().int().min(0).default(0),
    // CloudFormation documents the limit in bytes as an integer and not a long, so the default stays below 2³¹.
    maxQueryGigabytes: z.coerce.number().min(LEAST_QUERY_GIGABYTES).max(1_000_000).default(2),
    schedule: z.string().superRefine(checkSchedule).default('cron(0 6 1 * ? *)'),
    timeZone: z.string().refine(isTimeZone, 'Use an IANA name, such as Europe/Paris').default('UTC'),
    uploadWindowSeconds: whole(1, 3600).default(60),
    maxConcurrency: whole(1, 40).default(4),
    marketConcurrency: whole(1, 1000).default(2),
    memorySize: whole(512, 10_240).default(1769),
    dataMemorySize: whole(512, 10_240).default(3008),
    minBatchSeconds: z.coerce.number().positive().max(10).default(2),
    logRetentionDays: whole(1, TEN_YEARS)
      .refine((days) => RETENTIONS.includes(days), `Use one of ${RETENTIONS.join(', ')}`)
      .default(90),
    // SNS refuses a malformed address only when the stack is half made.
    alarmEmail: z
      .string()
      .refine((address) => !address || isToken(address) || ONE_ADDRESS.test(address), 'Use one e-mail address')
      .optional(),
  } satisfies Record<keyof QofferPipelineProps, z.ZodType>)
  .refine(({ adoptBucket, bucketName }) => !adoptBucket || bucketName, {
    error: 'Name the bucket to adopt',
    path: ['bucketName'],
  });

export type Options = z.output<typeof options>;

export const OPTION_NAMES: string[] = Object.keys(options.shape);

export function optionsOf(props: QofferPipelineProps): Options {
  const parsed = options.safeParse(props);
  if (parsed.success) return parsed.data;
  throw new Error(`The pipeline's options are wrong:\n${z.prettifyError(parsed.error)}`);
}
