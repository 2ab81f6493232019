import type { LogitFailure } from '../model/weights/logit.ts';
import type { AttributeRange } from '../model/weights/rescaling.ts';
import { figure } from '../text/format.ts';
import { quote } from '../text/quote.ts';
import type { Warning } from '../warnings/warning.ts';

/** Why some choices give no conditional logit, with the attributes at fault and the remedy. */
export function describeLogitFailure({ failure, attributes }: LogitFailure): string {
  const named = attributes.map(quote).join(', ');
  switch (failure) {
    case 'no_choices':
      return 'There is no decision with one option chosen and another passed over. Check the chosen column.';
    case 'no_variation':
      return `${named} never differs within a decision, so it has no weight to learn. Leave it out.`;
    case 'collinear':
      return `${named} are collinear, so their weights cannot be told apart. Leave one out.`;
    case 'separation':
      return `${named} ${attributes.length > 1 ? 'separate' : 'separates'} the chosen from the rest without exception, so no finite weight fits. Leave it out, or add decisions.`;
    case 'not_converged':
      return `The fit of ${named} did not converge. Check for extreme values, or leave an attribute out.`;
  }
}

export function rangeWarnings(attributes: string[], ranges: AttributeRange[]): Warning[] {
  return ranges.flatMap(({ min, range, hasOutliers }, a) =>
    hasOutliers
      ? `${quote(attributes[a])} runs from ${figure(min)} to ${figure(min + range)}, far beyond most of its values, which inflates its weight. Check for a typo.`
      : [],
  );
}
