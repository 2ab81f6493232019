export const MARKETS_WARNINGS = {};
