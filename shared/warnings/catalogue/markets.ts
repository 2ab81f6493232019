import { MARKET_ADVICE_WARNINGS } from './market-advice.ts';
import { MARKET_FILE_WARNINGS } from './market-files.ts';
import { QUERY_WARNINGS } from './queries.ts';

export const MARKETS_WARNINGS = { ...MARKET_ADVICE_WARNINGS, ...MARKET_FILE_WARNINGS, ...QUERY_WARNINGS };
