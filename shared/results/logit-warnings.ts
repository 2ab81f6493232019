import type { AttributeRange } from '../model/weights/rescaling.ts';
import { type Warning, warning } from '../warnings/warning.ts';

export function rangeWarnings(attributes: string[], ranges: AttributeRange[]): Warning[] {
  return ranges.flatMap(({ min, range, hasOutliers }, a) =>
    hasOutliers ? warning('attribute_has_outliers', { attribute: attributes[a], min, max: min + range }) : [],
  );
}
