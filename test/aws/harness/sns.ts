import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { callerOf } from './s3.ts';

/** SNS on loopback, as far as Publish. It adds each message that its caller may send to `notices`. */
export async function startSns(permitted, notices) {
  const server = createServer(async (request, response) => {
    const sent = Object.fromEntries(new URLSearchParams(await text(request)));
    const allowed = permitted(callerOf(request.headers), `sns:${sent.Action}`, sent.TopicArn);
    if (allowed) notices.push(sent);
    response.writeHead(allowed ? 200 : 403, { 'content-type': 'text/xml' });
    response.end(
      allowed
        ? '<PublishResponse><PublishResult><MessageId>1</MessageId></PublishResult></PublishResponse>'
        : '<ErrorResponse><Error><Code>AuthorizationError</Code></Error></ErrorResponse>',
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { endpoint: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}
