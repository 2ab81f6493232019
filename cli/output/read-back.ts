import type { ReadBack, TypicalPay } from '../../data-schemas/read-back.ts';
import { counted, grouped, wholePercent } from '../../shared/text/format.ts';
import { money } from '../../shared/text/money.ts';

function describePay({ job, currency, paid_per, offers, survey, band_min, band_max }: TypicalPay): string {
  const cash = (value: number): string => money(value, currency);
  const sources = [
    offers !== null && `offers about ${cash(offers)}`,
    survey !== null && `survey ${cash(survey)}`,
    band_min !== null && band_max !== null && `band ${cash(band_min)} to ${cash(band_max)}`,
  ];
  return `${job}, per ${paid_per}: ${sources.filter(Boolean).join('; ')}.`;
}

/** The lines with which `init` and `validate` end. */
export function readBackView(understood: ReadBack | null): string | false {
  if (!understood) return false;
  const { offers, accepted, first_offer: first, last_offer: last, open_roles, openings, employees, jobs } = understood;
  const span = first === null ? 'with no dates' : `from ${first} to ${last}`;
  return [
    'What qoffer understood. Check it against what you know:',
    offers === 0
      ? 'No past offers.'
      : `${counted(offers, 'past offer')} ${span}. ${grouped(accepted, 0)} (${wholePercent(accepted / offers)}) were accepted.`,
    ...jobs.map(describePay),
    `${counted(open_roles, 'open role')} with ${counted(openings, 'opening')}. ${employees === null ? 'No list of people in post.' : `${grouped(employees, 0)} people in post, in jobs with five or more.`}`,
  ].join('\n  ');
}
