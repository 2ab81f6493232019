import { randomUUID } from 'node:crypto';
import { StateMachine } from 'aws-local-stepfunctions';

// Runs the definition on aws-local-stepfunctions, and enforces what that interpreter does not.

export const AWS_LIMITS = { payloadBytes: 256 * 1024, historyEvents: 25_000 };

const FLOW = ['Type', 'Next', 'End'];
const MAP = [...FLOW, 'ItemsPath', 'ItemSelector', 'ItemProcessor', 'MaxConcurrency', 'ResultPath', 'Catch'];
const HONOURED = {
  Task: [...FLOW, 'Resource', 'Parameters', 'ResultPath', 'Retry', 'Catch', 'TimeoutSeconds'],
  Map: MAP,
  distributed: [...MAP, 'ToleratedFailurePercentage'],
  Choice: ['Type', 'Choices', 'Default'],
  Wait: [...FLOW, 'TimestampPath', 'Seconds'],
  Pass: [...FLOW, 'Result', 'Parameters'],
  Fail: ['Type', 'Error', 'ErrorPath', 'Cause', 'CausePath'],
  Succeed: ['Type'],
  machine: ['StartAt', 'States', 'TimeoutSeconds', 'ProcessorConfig'],
};

function checkFields(name, kind, fields) {
  const ignored = Object.keys(fields).filter(
    (field) => !HONOURED[kind]?.includes(field) && `${field} ${fields[field]}` !== 'QueryLanguage JSONPath',
  );
  if (ignored.length > 0) throw new Error(`The interpreter would ignore ${ignored} in ${name}.`);
}

/** Every state by name, marked with whether it runs in a child execution. */
export function statesOf(machine, inChild = false) {
  checkFields('the machine', 'machine', machine);
  return Object.entries(machine.States).flatMap(([name, state]) => {
    const distributed = state.ItemProcessor?.ProcessorConfig.Mode === 'DISTRIBUTED';
    checkFields(name, distributed ? 'distributed' : state.Type, state);
    const inner = state.ItemProcessor ? statesOf(state.ItemProcessor, inChild || distributed) : [];
    return [[name, { ...state, inChild, distributed }], ...inner];
  });
}

/** The history events that AWS writes where the interpreter logs one of its own. */
function eventsFor(type, state) {
  if (type === 'StateEntered') return { Task: 5, Map: state.distributed ? 6 : 4 }[state.Type] ?? 2;
  if (type === 'MapIterationStarted') return state.distributed ? 0 : 2;
  return type === 'StateRetried' ? 3 : 0;
}

/** A call that rejects with this name stops its execution, as StopExecution or a full history would: no Catch sees it. */
export const STOPPED = 'Harness.Stopped';

const CHILD = 'Child execution';

/**
 * The interpreter would run a Distributed Map's items inline. Here each becomes a Task that runs an execution of its
 * own, and the Map fails with a child unless it tolerates every failure.
 */
function withChildren(machine, runChild) {
  const handlers = {};
  const states = Object.entries(machine.States).map(([name, { ToleratedFailurePercentage, ...state }]) => {
    if (state.ItemProcessor?.ProcessorConfig.Mode !== 'DISTRIBUTED') return [name, state];
    const { ProcessorConfig, ...child } = state.ItemProcessor;
    const task = `${CHILD} of ${name}`;
    handlers[task] = async (item) => {
      const { status } = await runChild(child, item);
      if (status === 'SUCCEEDED' || ToleratedFailurePercentage === 100) return {};
      throw Object.assign(new Error(status), { name: 'States.ExceedToleratedFailureThreshold' });
    };
    const Task = {
      Type: 'Task',
      Resource: 'arn:aws:lambda:us-east-1:0:function:child',
      TimeoutSeconds: 86_400,
      End: true,
    };
    return [name, { ...state, ItemProcessor: { StartAt: task, States: { [task]: Task } } }];
  });
  return { machine: { ...machine, States: Object.fromEntries(states) }, handlers };
}

/** Resolves with what DescribeExecution says, and with `events` for each history, `transitions` and `breaches`. */
export async function execute(definition, name, input, invoke, limits = AWS_LIMITS) {
  const states = new Map(statesOf(definition));
  const tasks = [...states].filter(([, { Type }]) => Type === 'Task');
  const running = [];
  const tally = { events: {}, transitions: 0, largestPayload: 0 };

  async function runOne(whole, start, history, executionName) {
    const { machine, handlers } = withChildren(whole, (child, item) =>
      runOne(child, item, `market ${item.market}`, randomUUID()),
    );
    const call = (resource) => (event) => {
      running.push(invoke(resource, event));
      return running.at(-1).catch((error) => (error.name === STOPPED ? run.abort() : Promise.reject(error)));
    };
    // Every Task is overridden, by construction: one that was not would call the real Lambda.
    const overrides = {
      taskResourceLocalHandlers: {
        ...Object.fromEntries(tasks.map(([task, { Resource }]) => [task, call(Resource)])),
        ...handlers,
      },
      retryIntervalOverrides: Object.fromEntries(tasks.map(([task]) => [task, 1])),
    };
    // template.test.ts validates the definition as it is deployed.
    const interpreter = new StateMachine(machine, { validationOptions: { noValidate: true } });
    const run = interpreter.run(start, { overrides, context: { Execution: { Name: executionName } } });
    const ended = run.result.then(
      (output) => ({ status: 'SUCCEEDED', output: JSON.stringify(output) }),
      ({ cause }) => (cause ? { status: 'FAILED', error: cause.name, cause: cause.message } : { status: 'ABORTED' }),
    );
    tally.events[history] = 2;
    for await (const { type, state = undefined, parentState } of run.eventLogs) {
      const { name: stateName, input: given, output } = state ?? parentState ?? {};
      if (!stateName || stateName.startsWith(CHILD)) continue;
      tally.events[history] += eventsFor(type, states.get(stateName));
      tally.transitions += Number(['StateEntered', 'StateRetried', 'MapIterationStarted'].includes(type));
      for (const payload of [given, output])
        tally.largestPayload = Math.max(tally.largestPayload, Buffer.byteLength(JSON.stringify(payload ?? null)));
    }
    return ended;
  }

  const ended = await runOne(definition, input, 'main', name);
  await Promise.allSettled(running);
  const breaches = Object.entries(tally.events).flatMap(([history, events]) =>
    events < limits.historyEvents ? [] : [`${history} has ${events} events`],
  );
  if (tally.largestPayload > limits.payloadBytes) breaches.push(`a payload has ${tally.largestPayload} bytes`);
  return { ...ended, ...tally, breaches };
}
