import type { Handler } from 'aws-lambda';
import { partMessage } from '../data-schemas/messages.ts';
import { advise } from '../shared/stages/advise.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler('advise', partMessage, advise);
