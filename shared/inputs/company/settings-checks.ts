import type { Settings } from '../../../data-schemas/settings.ts';
import { foldLabel } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import type { ProblemList } from '../problems.ts';
import { checkPayItems } from './pay-checks.ts';
import { payItemsOf } from './pay-items.ts';

/** These columns are known only after the candidate answers, so they cannot be covariates. */
const AFTER_THE_ANSWER = ['chosen', 'decline_reason'];

function checkCovariates({ acceptance, offers }: Settings, problems: ProblemList): void {
  const headerOf = (name: string): string => offers?.columns?.get(name) ?? name;
  for (const [k, name] of acceptance.covariates.entries()) {
    const path = ['acceptance', 'covariates', k];
    if (AFTER_THE_ANSWER.some((known) => known === name || headerOf(known) === headerOf(name)))
      problems.add(path, `reads ${quote(headerOf(name))}, which is not known before the offer. Remove this covariate.`);
  }
  for (const key of ['flags', 'amounts'] as const)
    problems.unknown(['offers', key], offers?.[key], acceptance.covariates, 'covariate under acceptance.covariates');
  for (const name of offers?.amounts ?? [])
    if (offers?.flags?.includes(name))
      problems.add(['offers', 'amounts'], `has ${quote(name)}, as offers.flags does. Keep it in one.`);
}

function checkLocations({ locations, currency: home, exchange_rates }: Settings, problems: ProblemList): void {
  const seen = new Map<string, string>();
  for (const [name, { currency }] of locations ?? []) {
    const twin = seen.get(foldLabel(name));
    if (twin) problems.add(['locations', name], `is ${quote(twin)} again. Keep one of them.`);
    seen.set(foldLabel(name), name);
    if (!currency || currency === home || exchange_rates?.has(currency)) continue;
    problems.add(
      ['locations', name, 'currency'],
      home
        ? `has no rate. Give what one ${currency} is worth in ${home} under exchange_rates.${currency}.`
        : 'needs the currency of the totals. Set currency, such as USD.',
    );
  }
}

/** Adds what is wrong with the settings that describe a team's exports. */
export function checkExportSettings(settings: Settings, problems: ProblemList): void {
  const rates = settings.exchange_rates;
  if (rates && !settings.currency)
    problems.add(['exchange_rates'], 'needs the currency that they convert to. Set currency, such as USD.');
  for (const code of rates?.keys() ?? [])
    if (!/^[A-Z]{3}$/.test(code))
      problems.add(['exchange_rates', code], 'must be a code of three capitals, such as EUR.');
  checkLocations(settings, problems);
  const items = payItemsOf(settings);
  const bases = items.filter(({ cash, binary, percentOf }) => cash && !binary && !percentOf).map(({ name }) => name);
  for (const { name, percentOf } of items) {
    if (percentOf && !bases.includes(percentOf))
      problems.add(['pay', name, 'percent_of'], `must name an item that is an amount of money: ${bases.join(', ')}.`);
  }
  const amounts = [...items.filter(({ cash, binary }) => cash && !binary).map(({ name }) => name), 'reference_pay'];
  problems.unknown(['offers', 'factors'], settings.offers?.factors?.keys(), amounts, 'amount of an offer');
  checkPayItems(settings, problems);
  checkCovariates(settings, problems);
}
