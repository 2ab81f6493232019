import type { MarketFile, RationalitySpec } from '../../../data-schemas/market.ts';
import { noiseOf } from '../../model/calibration/manager-noise.ts';
import { betaAt, RATIONAL } from '../../model/choice.ts';
import type { Rationality } from '../../model/market.ts';
import { groupName } from '../../text/group-name.ts';
import { quote } from '../../text/quote.ts';
import type { Warning } from '../../warnings/warning.ts';
import { about, warning } from '../../warnings/warning.ts';
import { chooserKey } from '../logs/selection.ts';
import type { ProblemList } from '../problems.ts';
import { type Calibrated, type Evidence, forEmployer } from './evidence.ts';

export const ASSUMED_RATIONAL: Rationality = { ...RATIONAL, source: 'assumed_rational' };

export function givenRationality(spec: Exclude<RationalitySpec, 'calibrated'>): Rationality {
  if (spec === 'rational') return { ...RATIONAL, source: 'given' };
  if (!('round' in spec)) return { ...spec, source: 'given' };
  const { round, ...curve } = spec;
  return { beta: betaAt(curve, round), epsilon: curve.epsilon, source: 'given', learning: { curve, round } };
}

/** The noise of the manager or round that the market names, or else of any active manager. */
function ownNoise(
  { manager, round }: MarketFile,
  { noise, rationality }: Calibrated,
  warnings: Warning[],
): Rationality {
  if (manager === undefined && round === undefined) return rationality;
  const known = noise.managers.find(({ name }) => manager !== undefined && chooserKey(name) === chooserKey(manager));
  const named = manager !== undefined && noise.managers.length > 0;
  if (manager !== undefined && !named) warnings.push(warning('logs_name_no_managers', {}));
  if (named && !known) warnings.push(warning('market_manager_unknown', {}));
  return noiseOf(noise, { manager: named ? (known?.name ?? manager) : undefined, round });
}

/** Each employer's rationality: its own words, else the logs, else rational. Adds to `warnings` what it assumed. */
export function employerRationalities(
  file: MarketFile,
  evidence: Evidence,
  problems: ProblemList,
  warnings: Warning[],
): Rationality[] {
  const assumed: string[] = [];
  const rationalities = file.employers.map(({ id, rationality }, e) => {
    if (rationality !== undefined && rationality !== 'calibrated') return givenRationality(rationality);
    const found = forEmployer(evidence.employers, file, id);
    if (found) {
      if (found.employer === null) warnings.push(warning('logs_name_no_employer', { employer: id }));
      if (found.jobLevel === null && file.job_level) warnings.push(warning('logs_name_no_level', { employer: id }));
      warnings.push(...found.warnings.map((one) => about({ name: `Calibration of ${quote(id)}` }, one)));
      return id === file.target ? ownNoise(file, found, warnings) : found.rationality;
    }
    if (rationality === 'calibrated' && !evidence.unreadable) {
      const held = evidence.employers.slice(0, 10).map((one) => groupName(one.employer, one.jobLevel));
      const remedy =
        held.length > 0
          ? `They hold ${held.join('; ')}. Correct the id or job_level`
          : "Put a log in the workspace's inputs/logs";
      const wanted = groupName(id, file.job_level ?? null);
      problems.add(
        ['employers', e, 'rationality'],
        `is calibrated, but the logs say nothing of ${wanted}. ${remedy}, or give beta and epsilon.`,
      );
    }
    assumed.push(id);
    return ASSUMED_RATIONAL;
  });
  if (assumed.length > 0) warnings.push(warning('employers_assumed_rational', { employers: assumed }));
  const ours = rationalities[file.employers.findIndex(({ id }) => id === file.target)];
  if ((file.manager ?? file.round) !== undefined && ours?.source !== 'calibrated' && !evidence.unreadable)
    warnings.push(warning('market_manager_not_calibrated', {}));
  return rationalities;
}
