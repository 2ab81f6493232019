import { Duration, Validations } from 'aws-cdk-lib';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { IFunction, Function as LambdaFunction } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import type * as z from 'zod';
import type { stageEnvironment } from '../data-schemas/deployment.ts';
import type { CacheKind } from '../shared/cache/cache.ts';
import { TABLE_FOLDERS } from '../shared/inputs/kinds/registry.ts';
import { LONGEST_SECONDS } from '../shared/services/planner.ts';
import { CACHE, FAILURES, INPUTS, REPORTS, RESULTS, RUNS, SCRATCH, WAREHOUSE } from '../shared/store/layout.ts';
import type { Options } from './deployment/options.ts';
import { handlerFunction } from './handler-function.ts';
import { Notices } from './notices.ts';

interface StageAccess {
  reads: string[];
  writes: string[];
  /** What it looks up in the cache, or leaves there for later runs. */
  reuses?: CacheKind[];
  /** Whether the stage holds whole logs or tables in memory. */
  bulky?: boolean;
}

const scratch = (path: string): string => `${SCRATCH}*/${path}`;
const [PIN, LOGS, GROUPS, MARKETS, NOTES] = ['pin', 'logs/*', 'groups/*', 'markets/*', 'notes/*'].map(scratch);
const FAILED_BATCHES = scratch('requisitions/failures/*');
const TABLES = TABLE_FOLDERS.map((folder) => `${INPUTS}${folder}/*`);
const PUBLISHED = [`${RESULTS}*`, `${RUNS}*`];

/** The keys that each stage may read and write. The scratch paths are those of the pipeline's slots. */
export const STAGES = {
  pin: { reads: [`${INPUTS}*`, ...PUBLISHED], writes: [PIN] },
  ingest: { reads: [...TABLES, `${WAREHOUSE}*`, PIN], writes: [LOGS], bulky: true },
  group: { reads: [PIN, LOGS], writes: [GROUPS], bulky: true },
  fit: { reads: [PIN, GROUPS], writes: [GROUPS], reuses: ['fits'], bulky: true },
  bootstrap: { reads: [PIN, GROUPS], writes: [scratch('groups/replicates/*')], reuses: ['bootstraps'], bulky: true },
  backtest: { reads: [PIN, GROUPS, ...PUBLISHED], writes: [scratch('backtest')], reuses: ['backtests'], bulky: true },
  plan: {
    reads: [PIN, GROUPS, scratch('backtest')],
    writes: ['findings', 'evidence', 'offering', 'outlook', 'history'].map(scratch),
    reuses: ['bootstraps', 'findings', 'acceptance', 'outlooks'],
    bulky: true,
  },
  advise: {
    reads: [PIN, ...['groups/company', 'evidence', 'offering', 'outlook'].map(scratch)],
    writes: [scratch('requisitions/*')],
    reuses: ['requisitions'],
    bulky: true,
  },
  prepare: { reads: [`${INPUTS}*`, PIN, scratch('evidence')], writes: [MARKETS], reuses: ['markets'], bulky: true },
  move: { reads: [MARKETS], writes: [MARKETS] },
  evaluate: { reads: [MARKETS], writes: [scratch('markets/*/counts/*')] },
  price: { reads: [MARKETS], writes: [MARKETS] },
  verify: { reads: [MARKETS], writes: [scratch('markets/*/counts/*')] },
  recommend: {
    reads: [PIN, MARKETS],
    writes: [scratch('markets/*/advice'), scratch('markets/*/matches')],
    reuses: ['markets'],
  },
  allocate: {
    reads: [
      PIN,
      ...['groups/pay', 'offering', 'outlook', 'requisitions/briefs/*'].map(scratch),
      ...['markets/*/terms', 'markets/*/advice'].map(scratch),
      FAILED_BATCHES,
    ],
    writes: [scratch('allocated')],
    bulky: true,
  },
  publish: { reads: [scratch('*'), ...PUBLISHED, `${REPORTS}*`], writes: [...PUBLISHED, `${REPORTS}*`], bulky: true },
  fail: { reads: [NOTES], writes: [`${FAILURES}*`, scratch('markets/*/failure'), FAILED_BATCHES] },
} satisfies Record<string, StageAccess>;

export type StageName = keyof typeof STAGES;

export const STAGE_TIMEOUT: Duration = Duration.minutes(15);
const MB_FOR_ONE_CORE = 1769;

/** A function for each stage. */
export class Stages extends Construct {
  readonly functions: Record<StageName, IFunction>;

  constructor(scope: Construct, id: string, bucket: IBucket, options: Options) {
    super(scope, id);
    const speed = Math.min(1, Math.min(options.memorySize, options.dataMemorySize) / MB_FOR_ONE_CORE);
    const environment: Record<keyof z.input<typeof stageEnvironment>, string> = {
      QOFFER_BUCKET: bucket.bucketName,
      QOFFER_LEAST_SECONDS: String(options.minBatchSeconds * speed),
      QOFFER_LONGEST_SECONDS: String(LONGEST_SECONDS * speed),
      QOFFER_MOST_PARTS: String(options.maxConcurrency),
    };
    const build = (name: string, { reads, writes, reuses = [], bulky }: StageAccess): LambdaFunction => {
      const memorySize = bulky ? options.dataMemorySize : options.memorySize;
      const built = handlerFunction(this, name, options, { memorySize, timeout: STAGE_TIMEOUT, environment });
      const allow = (actions: string[], keys: string[]): void => {
        if (keys.length === 0) return;
        built.addToRolePolicy(
          new PolicyStatement({ actions, resources: keys.map((key) => bucket.arnForObjects(key)) }),
        );
      };
      const cache = reuses.map((kind) => `${CACHE}${kind}/*`);
      allow(['s3:GetObject'], [...reads, ...cache]);
      const inputs = reads.filter((key) => key.startsWith(INPUTS));
      allow(['s3:GetObjectVersion'], inputs);
      allow(['s3:PutObject', 's3:AbortMultipartUpload'], [...writes, ...cache, NOTES]);
      // Stages list the inputs to see whether they are superseded. Without permission to list, S3 would also answer 403
      // instead of 404 for a missing key or a purged version.
      const listing = ['s3:ListBucket', ...(inputs.length > 0 ? ['s3:ListBucketVersions'] : [])];
      built.addToRolePolicy(new PolicyStatement({ actions: listing, resources: [bucket.bucketArn] }));
      return built;
    };
    const built = Object.entries(STAGES).map(([name, needs]) => [name, build(name, needs)]);
    const functions: Record<StageName, LambdaFunction> = Object.fromEntries(built);
    this.functions = functions;
    new Notices(this, 'Notices', bucket, [functions.publish, functions.fail], options);
    Validations.of(this).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: 'Keys hold the ids of runs, so each stage gets the prefixes that it needs in the one bucket.',
    });
  }
}
