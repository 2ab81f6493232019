import { LIMITS } from '../../data-schemas/limits.ts';
import { InputError } from '../errors.ts';
import type { Choices, Logit } from '../model/weights/logit.ts';
import { fitMixedLogit, type MixedLogit } from '../model/weights/mixed-logit.ts';
import { quote } from '../text/quote.ts';
import type { Warning } from '../warnings/warning.ts';
import { warning } from '../warnings/warning.ts';

const DEFAULT_DRAWS = 500;
/** With fewer draws, the simulation error is about as large as a standard error. */
const FEW_DRAWS = 100;
/** With fewer people, a standard deviation between them is hardly known. */
const FEW_PEOPLE = 30;

export interface RandomCoefficients {
  logit: MixedLogit;
  draws: number;
  /** By the attribute's position. */
  spreads: Map<number, { sd: number; sd_std_error: number }>;
  warnings: Warning[];
}

function mixedWarnings(logit: MixedLogit, draws: number): Warning[] {
  return [
    logit.people === logit.decisions && warning('no_repeated_choices', {}),
    logit.people < FEW_PEOPLE && warning('few_respondents', { people: logit.people }),
    draws < FEW_DRAWS && warning('few_draws', { draws }),
  ].filter((one) => one !== false);
}

/** Fits a mixed logit to the choices in `file`, with normal coefficients on the attributes that are named. */
export function learnRandomCoefficients(
  file: string,
  choices: Choices,
  plain: Logit,
  named: string[],
  draws = DEFAULT_DRAWS,
): RandomCoefficients {
  const { attributes } = choices;
  const unknown = named.filter((name) => !attributes.includes(name)).map(quote);
  if (unknown.length > 0 || named.length === 0)
    throw InputError.at(
      {},
      `--random names ${unknown.join(', ') || 'nothing'}. Choose among the --attributes: ${attributes.join(', ')}.`,
    );
  if (!Number.isInteger(draws) || draws < 1 || draws > LIMITS.draws)
    throw InputError.at({}, `draws must be a whole number from 1 to ${LIMITS.draws}.`);
  const random = [...attributes.keys()].filter((a) => named.includes(attributes[a]));
  const logit = fitMixedLogit(choices, plain, { random, distribution: 'normal', draws });
  if ('failure' in logit)
    throw InputError.at(
      { file },
      'gives no mixed logit: the fit did not converge to a finite optimum. Name fewer attributes in --random, or add choices from each respondent.',
    );
  const spreads = random.map(
    (a, j) => [a, { sd: logit.spreads[j].estimate, sd_std_error: logit.spreads[j].stdError }] as const,
  );
  return { logit, draws, spreads: new Map(spreads), warnings: mixedWarnings(logit, draws) };
}
