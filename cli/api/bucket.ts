import { InputError } from '../../shared/errors.ts';
import { S3Store } from '../../shared/store/s3.ts';

const SIGN_IN = 'Sign in to AWS, and set AWS_PROFILE and AWS_REGION.';

const REFUSALS = new Map([
  ['NoSuchBucket', 'does not exist. Check the name.'],
  ['PermanentRedirect', 'is in another region. Set AWS_REGION to it.'],
  [
    'AccessDenied',
    "may not be read with these credentials. Check AWS_PROFILE, or ask for the stack's AnalystPolicyArn.",
  ],
  ['ExpiredToken', `cannot be read, as the session has expired. ${SIGN_IN}`],
]);

/** Gives `work` the bucket that s3://BUCKET names, and explains the errors that the user's own setup causes. */
export async function withBucket<T>(url: string, work: (store: S3Store, bucket: string) => Promise<T>): Promise<T> {
  const [, bucket] = /^s3:\/\/([a-z0-9][a-z0-9.-]{1,61}[a-z0-9])\/?$/.exec(url) ?? [];
  if (!bucket) throw InputError.at({ file: url }, 'is not a bucket. A workspace is a whole bucket: write s3://BUCKET.');
  return work(new S3Store(bucket), bucket).catch((error: Error) => {
    if (error.name === 'CredentialsProviderError' || error.message === 'Region is missing')
      throw InputError.at({}, `${error.message}. ${SIGN_IN}`);
    const refusal = REFUSALS.get(error.name);
    throw refusal ? InputError.at({ file: url }, refusal) : error;
  });
}
