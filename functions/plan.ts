import type { Handler } from 'aws-lambda';
import { runMessage } from '../data-schemas/messages.ts';
import { plan } from '../shared/stages/plan.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler('plan', runMessage, plan);
