import { GetObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';

const HOUR_MS = 3_600_000;

export interface Link {
  /** Whoever holds this address can read the file. */
  link: string;
  expires_at: string;
}

/** A link to a file of s3://BUCKET. It ends early if the credentials that sign it do. */
export async function signLink(workspace: string, key: string, hours: number): Promise<Link> {
  const forcePathStyle = Boolean(process.env.AWS_ENDPOINT_URL_S3 ?? process.env.AWS_ENDPOINT_URL);
  const client = new S3Client({ forcePathStyle });
  const { expiration } = await client.config.credentials();
  const signingDate = new Date();
  const command = new GetObjectCommand({ Bucket: new URL(workspace).hostname, Key: key });
  const link = await getSignedUrl(client, command, { signingDate, expiresIn: hours * 3600 });
  const ends = Math.min(signingDate.getTime() + hours * HOUR_MS, expiration?.getTime() ?? Number.POSITIVE_INFINITY);
  return { link, expires_at: new Date(ends).toISOString() };
}
