import { randomUUID } from 'node:crypto';

const VERSIONS_IN_PAGE = 25;

/**
 * S3's versioning, in front of fauxqs, which goes on holding each key's current version. A version without a body is a
 * delete marker. This layer's own requests to fauxqs are unsigned, which is how the hooks know to let them by.
 */
export function keepVersions(app, callOf) {
  const buckets = new Map();
  const historyOf = (bucket, key) => buckets.get(bucket).get(key) ?? buckets.get(bucket).set(key, []).get(key);
  const find = (bucket, key, id) => historyOf(bucket, key).findLast((version) => !id || version.id === id);
  const direct = (method, bucket, key, payload = undefined) =>
    app.inject({
      method,
      url: `/${bucket}/${key.split('/').map(encodeURIComponent).join('/')}`,
      payload,
      headers: payload && { 'content-type': 'application/octet-stream' },
    });

  async function purge({ bucket, key, version }, reply) {
    const left = historyOf(bucket, key).filter(({ id }) => id !== version);
    buckets.get(bucket).set(key, left);
    const body = left.at(-1)?.body;
    await direct(body ? 'PUT' : 'DELETE', bucket, key, body);
    return reply.code(204).send();
  }

  function serve({ bucket, key, version }, { headers }, reply) {
    const refuse = (status, code) =>
      reply.code(status).type('application/xml').send(`<Error><Code>${code}</Code></Error>`);
    const found = find(bucket, key, version);
    if (!found) return refuse(404, 'NoSuchVersion');
    if (!found.body) return refuse(405, 'MethodNotAllowed');
    if ((headers['if-match'] ?? found.etag) !== found.etag) return refuse(412, 'PreconditionFailed');
    const [ranged, first = 0, last = found.body.length - 1] = /^bytes=(\d+)-(\d+)$/.exec(headers.range) ?? [];
    reply.code(ranged ? 206 : 200).headers({ etag: found.etag, 'x-amz-version-id': version });
    return reply.send(found.body.subarray(Number(first), Number(last) + 1));
  }

  /** ListObjectVersions, in small pages. Within a key, the newest version comes first. */
  function listVersions({ bucket, prefix = '' }, { query }, reply) {
    const all = [...buckets.get(bucket).keys()]
      .filter((key) => key.startsWith(prefix))
      .sort()
      .flatMap((key) => historyOf(bucket, key).toReversed());
    const from = all.findIndex(({ id }) => id === query['version-id-marker']) + 1;
    const page = all.slice(from, from + VERSIONS_IN_PAGE);
    const element = (name, content) => `<${name}>${content}</${name}>`;
    const keyOf = ({ key }) => key.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    const entries = page.map((one) =>
      element(
        one.body ? 'Version' : 'DeleteMarker',
        Object.entries({
          Key: keyOf(one),
          VersionId: one.id,
          IsLatest: one === find(bucket, one.key),
          ...(one.body && { ETag: one.etag, Size: one.body.length }),
        })
          .map(([name, content]) => element(name, content))
          .join(''),
      ),
    );
    const last = from + page.length < all.length && page.at(-1);
    const next = last ? element('NextKeyMarker', keyOf(last)) + element('NextVersionIdMarker', last.id) : '';
    const body = element('IsTruncated', Boolean(last)) + next + entries.join('');
    return reply.type('application/xml').send(element('ListVersionsResult', body));
  }

  /** Keeps what a request wrote, and names the current version in the answer. */
  async function record({ bucket, key }, { method, query }, reply) {
    if (reply.statusCode >= 300) return;
    const completes = method === (query.uploadId ? 'POST' : 'PUT');
    if (completes || (method === 'DELETE' && !query.uploadId)) {
      const stored = completes ? await direct('GET', bucket, key) : undefined;
      historyOf(bucket, key).push({ key, id: randomUUID(), body: stored?.rawPayload, etag: stored?.headers.etag });
    }
    const current = find(bucket, key);
    if (current) reply.header('x-amz-version-id', current.id);
  }

  app.addHook('preHandler', async (request, reply) => {
    const call = callOf(request);
    if (buckets.has(call.bucket) && 'versions' in request.query) return listVersions(call, request, reply);
    if (!request.headers.authorization || !call.key || !buckets.has(call.bucket)) return;
    if (call.version) return request.method === 'DELETE' ? purge(call, reply) : serve(call, request, reply);
    // Fastify sends again for a handler that returns before its answer has left, so only the first send counts.
    const send = reply.send.bind(reply);
    reply.send = (payload) => {
      reply.send = () => reply;
      record(call, request, reply).then(() => send(payload));
      return reply;
    };
  });

  return {
    enable: (bucket) => buckets.set(bucket, new Map()),
    find,
    list: (bucket, prefix) => [...buckets.get(bucket).values()].flat().filter(({ key }) => key.startsWith(prefix)),
    async empty(bucket) {
      for (const key of buckets.get(bucket).keys()) await direct('DELETE', bucket, key);
      buckets.get(bucket).clear();
    },
  };
}
