import type { Handler } from 'aws-lambda';
import { partMessage } from '../data-schemas/messages.ts';
import { ingest } from '../shared/stages/ingest.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler('ingest', partMessage, ingest);
