export const INIT_WARNINGS = {};
