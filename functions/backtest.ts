import type { Handler } from 'aws-lambda';
import { runMessage } from '../data-schemas/messages.ts';
import { backtest } from '../shared/stages/backtest.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler('backtest', runMessage, backtest);
