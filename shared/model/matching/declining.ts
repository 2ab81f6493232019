import { TIE } from '../choice.ts';
import type { Candidate } from '../market.ts';
import { draw } from '../numerics/counter-random.ts';

/** Log odds beyond this are as good as certain, and a sum of a thousand such weights stays finite. */
const LARGEST_LOG_ODDS = 200;

/** An option's logit weight, where the outside option's is 1. */
function weightOf(lead: number, beta: number): number {
  if (beta === 0 && Math.abs(lead) <= TIE) return 1;
  return Math.exp(Math.min(LARGEST_LOG_ODDS, lead / beta));
}

/**
 * How many employers a candidate tries before taking the outside option. `leads` holds their utilities less the outside
 * option's, in the order of application. Ours is at the place `ours`, or -1. `rivalsFrom` is working space.
 *
 * Before each application, the candidate leaves with the chance that (16) gives the outside option beside the employers
 * not yet tried. An outside option that includes the rivals shares its weight with them: the same part of each rival's
 * weight is inside it, and a candidate whom a rival turns down leaves with that chance. Our offer then ranks above the
 * outside option with the log's own odds, however many rivals are named.
 */
export function applicationsBeforeLeaving(
  { outside, rationality: { epsilon } }: Candidate,
  beta: number,
  leads: Float64Array,
  length: number,
  ours: number,
  low: number,
  high: number,
  rivalsFrom: Float64Array,
): number {
  const ourWeight = ours < 0 ? 0 : weightOf(leads[ours], beta);
  let rivals = 0;
  for (let k = length - 1; k >= 0; k--) {
    if (k !== ours) rivals += weightOf(leads[k], beta);
    rivalsFrom[k] = rivals;
  }
  const inside = outside?.includesRivals ? Math.min(1, 1 / rivals) : 0;
  for (let k = 0; k < length; k++) {
    const rest = Math.max(0, 1 - inside * rivalsFrom[k]);
    const total = rest + rivalsFrom[k] + (k <= ours ? ourWeight : 0);
    if (draw(low, high, 2 * k) < ((1 - epsilon) * rest) / total + epsilon / (length - k + 1)) return k;
    if (k !== ours && draw(low, high, 2 * k + 1) < inside) return k + 1;
  }
  return length;
}
