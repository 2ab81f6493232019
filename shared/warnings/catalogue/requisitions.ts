export const REQUISITIONS_WARNINGS = {};
