export const ACCEPTANCE_WARNINGS = {};
