import type { Handler } from 'aws-lambda';
import { job } from '../data-schemas/messages.ts';
import { allocate } from '../shared/stages/allocate.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler('allocate', job, allocate);
