import { COMMAND_WARNINGS } from './commands.ts';
import { MARKET_ADVICE_WARNINGS } from './market-advice.ts';
import { MARKET_FILE_WARNINGS } from './market-files.ts';

export const MARKETS_WARNINGS = { ...MARKET_ADVICE_WARNINGS, ...MARKET_FILE_WARNINGS, ...COMMAND_WARNINGS };
