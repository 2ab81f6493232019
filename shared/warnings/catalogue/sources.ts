export const SOURCES_WARNINGS = {};
