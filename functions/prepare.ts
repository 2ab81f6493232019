import type { Handler } from 'aws-lambda';
import { marketMessage } from '../data-schemas/messages.ts';
import { prepare } from '../shared/stages/prepare.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler('prepare', marketMessage, prepare);
