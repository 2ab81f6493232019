export const CALIBRATION_WARNINGS = {};
