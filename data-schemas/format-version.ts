/** The version of the settings, market and result formats. A file without one is version 1. */
export const FORMAT_VERSION = 1;
