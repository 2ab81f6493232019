import manifest from '../package.json' with { type: 'json' };

export const PRODUCT_VERSION: string = manifest.version;

/** A hash of the sources, which the build fills in. Only the same build may read what a stage has stored. */
export const BUILD_ID: string = process.env.QOFFER_BUILD_ID ?? PRODUCT_VERSION;
