export const FILES_WARNINGS = {};
