import { DeleteObjectCommand } from '@aws-sdk/client-s3';
import { afterAll, expect, test } from 'vitest';
import { InputChangedError } from '../../shared/errors.ts';
import { collect } from '../../shared/formats/source.ts';
import { S3Store } from '../../shared/store/s3.ts';
import { storeContract } from '../support/store-contract.ts';
import { startS3 } from './harness/s3.ts';

const s3 = await startS3();
afterAll(() => s3.close());

let buckets = 0;
storeContract(() => s3.bucket(`bucket-${buckets++}`));

test('in a versioned bucket, a pinned file outlasts its replacement and its deletion, but not its purge', async () => {
  const store = await s3.bucket('versions', { versioned: true });
  const remove = (VersionId) => s3.client.send(new DeleteObjectCommand({ Bucket: 'versions', Key: 'f', VersionId }));
  const text = async (entry, ...range) => (await collect(store.open(entry).chunks(...range))).toString();
  await store.write('f', Buffer.from('first'));
  const first = await store.pin('f');
  await store.write('f', Buffer.from('second'));
  const second = await store.pin('f');
  const marker = await remove();
  expect([await store.pin('f'), await store.list('')]).toEqual([undefined, []]);
  expect([await text(first), await text(first, 1, 3), await text(second)]).toEqual(['first', 'ir', 'second']);

  await remove(second.version);
  await expect(text(second)).rejects.toThrow(InputChangedError);
  await remove(marker.VersionId);
  expect(await store.pin('f')).toEqual(first);
});

test('a missing bucket is an error, and not an empty one', async () => {
  await expect(new S3Store('missing', s3.client).read('f')).rejects.toMatchObject({ name: 'NoSuchBucket' });
});
