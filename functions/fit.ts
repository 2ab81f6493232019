import type { Handler } from 'aws-lambda';
import { partMessage } from '../data-schemas/messages.ts';
import { fit } from '../shared/stages/fit.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler('fit', partMessage, fit);
