export const BUDGET_WARNINGS = {};
