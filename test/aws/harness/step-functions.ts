import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { callerOf } from './s3.ts';

/** The three calls of the Step Functions API that qoffer makes, on loopback. `run` does the executing. */
export async function startStepFunctions(machine, run, permitted, faults) {
  const executions = new Map();
  const arnOf = (name) => `${machine.arn.replace(':stateMachine:', ':execution:')}:${name}`;
  const api = {
    ListStateMachines: () => ({ stateMachines: [{ name: machine.name, stateMachineArn: machine.arn }] }),
    StartExecution({ stateMachineArn, name, input }) {
      if (stateMachineArn !== machine.arn) return { __type: 'StateMachineDoesNotExist' };
      if (!/^[\w-]{1,80}$/.test(name)) return { __type: 'InvalidName' };
      const known = executions.get(arnOf(name));
      if (known && (known.result || known.input !== input)) return { __type: 'ExecutionAlreadyExists' };
      if (!known) {
        const execution = { name, input };
        execution.ended = run(name, JSON.parse(input)).then((result) => Object.assign(execution, { result }).result);
        executions.set(arnOf(name), execution);
      }
      return { executionArn: arnOf(name) };
    },
    DescribeExecution({ executionArn }) {
      const state = executions.get(executionArn).result ?? { status: 'RUNNING' };
      return faults.describe?.(state) ?? state;
    },
  };
  const server = createServer(async (request, response) => {
    const action = request.headers['x-amz-target'].split('.')[1];
    const body = await json(request);
    const allowed = permitted(
      callerOf(request.headers),
      `states:${action}`,
      body.stateMachineArn ?? body.executionArn ?? '*',
    );
    const answer = allowed ? api[action](body) : { __type: 'AccessDeniedException' };
    response
      .writeHead(answer.__type ? 400 : 200, { 'content-type': 'application/x-amz-json-1.0' })
      .end(JSON.stringify(answer));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { endpoint: `http://127.0.0.1:${server.address().port}`, executions, close: () => server.close() };
}
