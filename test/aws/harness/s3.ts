import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';
import { buildApp } from 'fauxqs';
import { S3Store } from '../../../shared/store/s3.ts';
import { keepVersions } from './versioning.ts';

/** The access key that signed a request. Each function has its own name as its key. */
export const callerOf = ({ authorization = '' }) => /Credential=([^/]+)/.exec(authorization)?.[1];

function callOf({ method, url, headers }) {
  const { pathname, searchParams: query } = new URL(url, 'http://127.0.0.1');
  const [, bucket, ...path] = pathname.split('/');
  const key = decodeURIComponent(path.join('/'));
  const reading = method === 'GET' || method === 'HEAD';
  let action = 's3:PutObject';
  const version = query.has('versionId') ? 'Version' : '';
  if (reading) action = key ? `s3:GetObject${version}` : `s3:ListBucket${query.has('versions') ? 'Versions' : ''}`;
  if (method === 'DELETE') action = query.has('uploadId') ? 's3:AbortMultipartUpload' : `s3:DeleteObject${version}`;
  return {
    caller: callerOf(headers),
    action,
    bucket,
    key,
    version: query.get('versionId') ?? undefined,
    prefix: query.get('prefix') ?? undefined,
  };
}

/** An S3 server on loopback. `gate` sees each call first, and may return a status and a code to refuse it with. */
export async function startS3(gate = async () => undefined) {
  const app = buildApp({ logger: false });
  app.addHook('preHandler', async (request, reply) => {
    if (!request.headers.authorization) return;
    const refusal = await gate(callOf(request));
    if (refusal)
      return reply.code(refusal[0]).type('application/xml').send(`<Error><Code>${refusal[1]}</Code></Error>`);
  });
  const versions = keepVersions(app, callOf);
  const endpoint = await app.listen({ host: '127.0.0.1', port: 0 });
  const credentials = { accessKeyId: 'owner', secretAccessKey: 'offline' };
  const client = new S3Client({ endpoint, region: 'us-east-1', credentials, forcePathStyle: true });
  return {
    endpoint,
    client,
    versions,
    async bucket(name, { versioned = false } = {}) {
      if (versioned) versions.enable(name);
      await client.send(new CreateBucketCommand({ Bucket: name }));
      return new S3Store(name, client);
    },
    async close() {
      client.destroy();
      await app.close();
    },
  };
}
