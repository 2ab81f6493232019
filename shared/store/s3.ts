import { Readable } from 'node:stream';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectVersionsCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  S3Client,
  type S3ServiceException,
} from '@aws-sdk/client-s3';
import { InputChangedError } from '../errors.ts';
import type { Source } from '../formats/source.ts';
import { compareText } from '../text/labels.ts';
import type { Entry, ErasableStore } from './store.ts';

const PART_BYTES = 8 * 1024 * 1024;

/** Passes an error on, unless S3 answered with one of these statuses. */
function ignoreStatuses(...statuses: number[]): (error: S3ServiceException) => undefined {
  return (error) => {
    if (error.name !== 'NoSuchBucket' && statuses.includes(error.$metadata?.httpStatusCode ?? 0)) return undefined;
    throw error;
  };
}

/** The content type lets a browser show a report or a manifest instead of downloading it. */
function contentType(key: string): string {
  if (key.endsWith('.html')) return 'text/html; charset=utf-8';
  return key.endsWith('.json') ? 'application/json' : 'application/octet-stream';
}

function defaultClient(): S3Client {
  return new S3Client({
    forcePathStyle: Boolean(process.env.AWS_ENDPOINT_URL_S3 ?? process.env.AWS_ENDPOINT_URL),
    requestHandler: { connectionTimeout: 5000, socketTimeout: 120_000 },
  });
}

export class S3Store implements ErasableStore {
  private readonly bucket: string;
  private readonly client: S3Client;

  constructor(bucket: string, client: S3Client = defaultClient()) {
    this.bucket = bucket;
    this.client = client;
  }

  async list(prefix: string): Promise<Entry[]> {
    const entries: Entry[] = [];
    for await (const page of paginateListObjectsV2({ client: this.client }, { Bucket: this.bucket, Prefix: prefix })) {
      for (const { Key = '/', Size = 0, ETag = '' } of page.Contents ?? []) {
        if (!Key.endsWith('/')) entries.push({ key: Key, size: Size, tag: ETag });
      }
    }
    return entries.sort((a, b) => compareText(a.key, b.key));
  }

  async pin(key: string): Promise<Entry | undefined> {
    const head = await this.client.send(new HeadObjectCommand(this.at(key))).catch(ignoreStatuses(404));
    return head && { key, size: head.ContentLength ?? 0, tag: head.ETag ?? '', version: head.VersionId };
  }

  open({ key, size, tag, version }: Entry): Source {
    const { client } = this;
    const wanted = { ...this.at(key), VersionId: version, IfMatch: tag };
    return {
      name: key,
      size,
      async *chunks(start = 0, end = size) {
        if (start >= Math.min(end, size)) return;
        const Range = start > 0 || end < size ? `bytes=${start}-${end - 1}` : undefined;
        const found = await client.send(new GetObjectCommand({ ...wanted, Range })).catch(ignoreStatuses(404, 412));
        if (found?.ETag !== tag) throw new InputChangedError(key);
        yield* found.Body as AsyncIterable<Uint8Array>;
      },
    };
  }

  async read(key: string): Promise<{ bytes: Uint8Array; tag: string } | undefined> {
    const found = await this.client.send(new GetObjectCommand(this.at(key))).catch(ignoreStatuses(404));
    if (!found?.Body) return undefined;
    const { Body, ContentLength = 0, ETag: tag = '' } = found;
    if (ContentLength <= PART_BYTES) return { bytes: await Body.transformToByteArray(), tag };
    // The SDK would hold the file twice, in pieces and joined.
    const bytes = Buffer.allocUnsafeSlow(ContentLength);
    let filled = 0;
    for await (const chunk of Body as AsyncIterable<Buffer>) filled += chunk.copy(bytes, filled);
    if (filled < ContentLength) throw new Error(`S3 sent only a part of ${key}.`);
    return { bytes, tag };
  }

  async write(key: string, bytes: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
    const Body = bytes instanceof Uint8Array ? bytes : Readable.from(bytes, { objectMode: false });
    const params = { ...this.at(key), Body, ContentType: contentType(key) };
    if (Body instanceof Uint8Array && Body.length <= PART_BYTES) await this.client.send(new PutObjectCommand(params));
    else {
      const { Upload } = await import('@aws-sdk/lib-storage');
      await new Upload({ client: this.client, params, partSize: PART_BYTES }).done();
    }
  }

  async writeIf(key: string, bytes: Uint8Array, tag: string | null): Promise<boolean> {
    const condition = tag === null ? { IfNoneMatch: '*' } : { IfMatch: tag };
    const command = new PutObjectCommand({ ...this.at(key), Body: bytes, ...condition });
    // 409 is another conditional write in flight, and 404 a file that has gone since it was read.
    return (await this.client.send(command).catch(ignoreStatuses(404, 409, 412))) !== undefined;
  }

  async remove({ key, version }: Pick<Entry, 'key' | 'version'>): Promise<void> {
    await this.client.send(new DeleteObjectCommand({ ...this.at(key), VersionId: version }));
  }

  async oldVersions(prefix: string): Promise<Entry[]> {
    const entries: Entry[] = [];
    for (let from = {}; ; ) {
      const page = await this.client.send(
        new ListObjectVersionsCommand({ Bucket: this.bucket, Prefix: prefix, ...from }),
      );
      for (const { Key = '/', Size = 0, ETag = '', VersionId, IsLatest } of page.Versions ?? [])
        if (!IsLatest && !Key.endsWith('/')) entries.push({ key: Key, size: Size, tag: ETag, version: VersionId });
      if (!page.IsTruncated) return entries;
      from = { KeyMarker: page.NextKeyMarker, VersionIdMarker: page.NextVersionIdMarker };
    }
  }

  private at(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: key };
  }
}
