export const COMPANY_WARNINGS = {};
