import { afterAll, expect, test } from 'vitest';
import { collect } from '../../shared/formats/source.ts';
import { S3Store } from '../../shared/store/s3.ts';
import { storeContract } from '../support/store-contract.ts';
import { startS3 } from './harness/s3.ts';

const calls = [];
const s3 = await startS3(async (call) => void calls.push(call));
afterAll(() => s3.close());

let buckets = 0;
storeContract(() => s3.bucket(`bucket-${buckets++}`));

test('asks for the pinned version where there is one', async () => {
  const store = await s3.bucket('versions');
  await store.write('f', Buffer.from('one'));
  await collect(store.open({ ...(await store.pin('f')), version: 'v1' }).chunks());
  expect(calls.at(-1).action).toBe('s3:GetObjectVersion');
});

test('a missing bucket is an error, and not an empty one', async () => {
  await expect(new S3Store('missing', s3.client).read('f')).rejects.toMatchObject({ name: 'NoSuchBucket' });
});
