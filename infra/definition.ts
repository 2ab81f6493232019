import { readFileSync } from 'node:fs';
import { Duration } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import type { Construct } from 'constructs';
import { BUILD_ID_FILE, MARKETS_FAILED } from '../data-schemas/deployment.ts';
import { RECORDED_ERRORS, SUPERSEDED_ERROR, TRANSIENT_ERROR } from '../functions/errors.ts';
import { packageFile } from '../shared/package-file.ts';
import type { Options } from './deployment/options.ts';
import { STAGE_TIMEOUT, type StageName } from './stages.ts';

// The order of the stages on AWS. The local driver runs them in the same order.

const BACKOFF = {
  interval: Duration.seconds(2),
  backoffRate: 2,
  maxDelay: Duration.seconds(60),
  jitterStrategy: sfn.JitterType.FULL,
};
const TRANSIENT_ERRORS = [
  TRANSIENT_ERROR,
  'Lambda.ServiceException',
  'Lambda.AWSLambdaException',
  'Lambda.SdkClientException',
  'Lambda.ClientExecutionTimeoutException',
];
/** Lambda reclaims a function that has been idle for weeks, and refuses calls while it restores it. */
const INACTIVE_FUNCTION_ERRORS = [
  'Lambda.ResourceNotReadyException',
  'Lambda.CodeArtifactUserPendingException',
  'Lambda.CodeArtifactUserDeletedException',
  'Lambda.ResourceConflictException',
];

const RUN_FIELDS = ['attempt', 'run_id', 'origin'];
const TURN_FIELDS = [...RUN_FIELDS, 'market', 'turn'];
const PART = '$$.Map.Item.Value.part';
const ATTEMPT = { 'attempt.$': '$$.Execution.Name' };

const fields = (names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [`${name}.$`, `$.${name}`]));

function catchAll(states: (sfn.TaskStateBase | sfn.Map | sfn.DistributedMap)[], handler: sfn.IChainable): void {
  for (const state of states) state.addCatch(handler, { resultPath: '$.error' });
}

/** Builds the states of the state machine. */
export class Definition {
  private readonly scope: Construct;
  private readonly functions: Record<StageName, IFunction>;
  private readonly options: Options;

  constructor(scope: Construct, functions: Record<StageName, IFunction>, options: Options) {
    this.scope = scope;
    this.functions = functions;
    this.options = options;
  }

  run(): sfn.IChainable {
    const { scope } = this;
    // An execution keeps the definition that it began with, so this tells the functions which build it expects.
    const origin = { build: readFileSync(packageFile(BUILD_ID_FILE), 'utf8') };
    const pin = this.task('Pin', 'pin', { ...ATTEMPT, origin, 'request.$': '$' });
    pin.addRetry({ ...BACKOFF, errors: [RECORDED_ERRORS.changed], maxAttempts: 6 });
    const ingest = this.each('Ingest', 'ingest', RUN_FIELDS);
    const group = this.task('Group', 'group');
    const fit = this.each('Fit', 'fit', RUN_FIELDS);
    const bootstrap = this.each('Bootstrap', 'bootstrap', RUN_FIELDS, '$.resamples');
    const backtest = this.task('Backtest', 'backtest', fields(RUN_FIELDS), sfn.JsonPath.DISCARD);
    const plan = this.task('Plan', 'plan');
    const advise = this.requisitions();
    const markets = new sfn.DistributedMap(scope, 'Each market', {
      itemsPath: '$.parts',
      itemSelector: { ...fields(RUN_FIELDS), 'market.$': PART },
      maxConcurrency: this.options.marketConcurrency,
      // A Catch within a child cannot see it being stopped or exceeding the history limit. Publish reports a market
      // that left no result.
      toleratedFailurePercentage: 100,
      resultPath: sfn.JsonPath.DISCARD,
    }).itemProcessor(this.market());
    const allocate = this.task('Allocate', 'allocate', fields(RUN_FIELDS), sfn.JsonPath.DISCARD);
    const publish = this.task('Publish', 'publish');

    catchAll([pin, ingest, group, fit, bootstrap, backtest, plan, advise, markets, allocate, publish], this.failure());

    const partial = new sfn.Pass(scope, 'Name the run', { parameters: { 'cause.$': 'States.JsonToString($)' } }).next(
      new sfn.Fail(scope, 'Some markets failed', { error: MARKETS_FAILED, causePath: '$.cause' }),
    );
    publish.next(
      new sfn.Choice(scope, 'Complete?')
        .when(sfn.Condition.stringEquals('$.status', 'partial'), partial)
        .otherwise(new sfn.Succeed(scope, 'Published')),
    );
    pin.next(
      new sfn.Choice(scope, 'Unchanged?')
        .when(sfn.Condition.booleanEquals('$.unchanged', true), publish)
        .otherwise(
          ingest
            .next(group)
            .next(fit)
            .next(bootstrap)
            .next(backtest)
            .next(plan)
            .next(advise)
            .next(markets)
            .next(allocate)
            .next(publish),
        ),
    );
    const wait = new sfn.Wait(scope, 'Let uploads settle', { time: sfn.WaitTime.timestampPath('$.not_before') });
    return new sfn.Choice(scope, 'Wait?').when(sfn.Condition.isPresent('$.not_before'), wait.next(pin)).otherwise(pin);
  }

  /** Handles an error. A run that later uploads have superseded succeeds, and any other run records why it failed. */
  private failure(): sfn.IChainable {
    const { scope } = this;
    const superseded = new sfn.Succeed(scope, 'Superseded');
    const failed = new sfn.Fail(scope, 'Failed', { errorPath: '$.error.Error', cause: 'See failures/ in the bucket.' });
    const record = (name: string): LambdaInvoke =>
      this.task(name, 'fail', { ...ATTEMPT, ...fields(['error']) }, sfn.JsonPath.DISCARD);
    // Inputs that look wrong may only be incomplete, so the next upload gets one more window to arrive.
    const wait = new sfn.Wait(scope, 'Wait for more uploads', {
      time: sfn.WaitTime.duration(Duration.seconds(this.options.uploadWindowSeconds)),
    });
    const recordUnlessSuperseded = record('Record the failure, unless superseded');
    recordUnlessSuperseded.addCatch(superseded, { errors: [SUPERSEDED_ERROR] });
    return (
      new sfn.Choice(scope, 'Superseded?')
        .when(sfn.Condition.stringEquals('$.error.Error', SUPERSEDED_ERROR), superseded)
        .when(sfn.Condition.isPresent('$.origin.yields'), wait.next(recordUnlessSuperseded).next(failed))
        // When Pin fails, the state is still the execution's input.
        .when(sfn.Condition.isPresent('$.not_before'), wait)
        .otherwise(record('Record the failure').next(failed))
    );
  }

  /**
   * Calls `advise` for each batch. If a call still fails after its retries, only that batch's requisitions are lost.
   */
  private requisitions(): sfn.Map {
    const advise = this.task('Advise', 'advise');
    catchAll([advise], this.task("Record the batch's failure", 'fail', fields([...RUN_FIELDS, 'batch', 'error'])));
    return new sfn.Map(this.scope, 'Advise each part', {
      itemsPath: '$.batches',
      itemSelector: { ...fields(RUN_FIELDS), 'part.$': PART, 'batch.$': PART },
      maxConcurrency: this.options.maxConcurrency,
      resultPath: sfn.JsonPath.DISCARD,
    }).itemProcessor(advise);
  }

  /** One market's child execution. It records its own failure, and then succeeds. */
  private market(): sfn.IChainable {
    const { scope } = this;
    const prepare = this.task('Prepare', 'prepare');
    const move = this.task('Move', 'move');
    const evaluate = this.each('Evaluate', 'evaluate', TURN_FIELDS);
    const price = this.task('Price', 'price');
    const verify = this.each('Verify', 'verify', TURN_FIELDS);
    const recommend = this.task('Recommend', 'recommend');

    const record = this.task("Record the market's failure", 'fail', fields([...RUN_FIELDS, 'market', 'error']));
    record.addCatch(new sfn.Pass(scope, 'Leave it to Publish', { result: sfn.Result.fromObject({ lost: true }) }));
    catchAll([prepare, move, evaluate, price, verify, recommend], record);

    const done = new sfn.Choice(scope, 'Converged?')
      .when(sfn.Condition.booleanEquals('$.done', true), price.next(verify).next(recommend))
      .otherwise(evaluate.next(move));
    return prepare.next(
      new sfn.Choice(scope, 'Answered before?')
        .when(sfn.Condition.booleanEquals('$.reused', true), new sfn.Succeed(scope, 'Reused'))
        .otherwise(move.next(done)),
    );
  }

  private task(name: string, stage: StageName, payload?: Record<string, unknown>, resultPath?: string): LambdaInvoke {
    const task = new LambdaInvoke(this.scope, name, {
      lambdaFunction: this.functions[stage],
      payload: payload && sfn.TaskInput.fromObject(payload),
      payloadResponseOnly: true,
      retryOnServiceExceptions: false,
      taskTimeout: sfn.Timeout.duration(STAGE_TIMEOUT.plus(Duration.seconds(30))),
      resultPath,
    });
    task.addRetry({
      ...BACKOFF,
      errors: ['Lambda.TooManyRequestsException', ...INACTIVE_FUNCTION_ERRORS],
      maxAttempts: 30,
    });
    task.addRetry({ ...BACKOFF, errors: TRANSIENT_ERRORS, maxAttempts: 5 });
    return task;
  }

  /** Calls a stage once for each part, and keeps the state as it was. */
  private each(name: string, stage: StageName, passed: string[], itemsPath = '$.parts'): sfn.Map {
    return new sfn.Map(this.scope, `${name} each part`, {
      itemsPath,
      itemSelector: { ...fields(passed), 'part.$': PART },
      maxConcurrency: this.options.maxConcurrency,
      resultPath: sfn.JsonPath.DISCARD,
    }).itemProcessor(this.task(name, stage));
  }
}
