import type { Handler } from 'aws-lambda';
import { runMessage } from '../data-schemas/messages.ts';
import { allocate } from '../shared/stages/allocate.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler('allocate', runMessage, allocate);
