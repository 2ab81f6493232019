import type { Handler } from 'aws-lambda';
import { partMessage } from '../data-schemas/messages.ts';
import { bootstrap } from '../shared/stages/bootstrap.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler('bootstrap', partMessage, bootstrap);
