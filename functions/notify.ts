import { PublishCommand, SNSClient } from '@aws-sdk/client-sns';
import * as z from 'zod';
import type { Notice } from '../shared/results/notice.ts';
import { logger } from './telemetry.ts';

const environment = z.object({ QOFFER_BUCKET: z.string(), QOFFER_NOTICE_TOPIC: z.string() });

const client = new SNSClient({ requestHandler: { connectionTimeout: 5000, socketTimeout: 10_000 } });

/** Sends a notice about the workspace at an address. One that cannot be sent is logged, and changes no run's outcome. */
export async function notify(compose: (workspace: string) => Notice | Promise<Notice>): Promise<void> {
  try {
    const { QOFFER_BUCKET, QOFFER_NOTICE_TOPIC } = environment.parse(process.env);
    const { outcome, text } = await compose(`s3://${QOFFER_BUCKET}`);
    await client.send(
      new PublishCommand({
        TopicArn: QOFFER_NOTICE_TOPIC,
        Subject: `qoffer run ${outcome}: ${QOFFER_BUCKET}`,
        Message: text,
        MessageAttributes: { outcome: { DataType: 'String', StringValue: outcome } },
      }),
    );
  } catch (error) {
    logger.error('notice not sent', { error_name: (error as Error).name });
  }
}
