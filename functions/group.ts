import type { Handler } from 'aws-lambda';
import { runMessage } from '../data-schemas/messages.ts';
import { group } from '../shared/stages/group.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler('group', runMessage, group);
