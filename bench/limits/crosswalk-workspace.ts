import { LIMITS } from '../../data-schemas/limits.ts';
import { normal, randomStream } from '../../shared/model/numerics/random.ts';
import { written } from '../solve.ts';
import { dayAt, writeTables } from '../workspaces.ts';
import { part } from './case.ts';

const JOB = 'job_family,job_level,location';
const LEVELS = 6;
const TITLES_IN_A_FAMILY = 25;
/** The folders that have their own names for our titles. */
const TRANSLATED = ['benchmarks', 'bands', 'employees', 'offers', 'logs'];
/** The survey and the bands then have nearly half of the most copies each. */
const CITIES = 2;
/** As many as fit beside the crosswalk. */
const PEOPLE_IN_A_JOB = 39;

/** A company whose requisitions go by title, and whose other tables go by family. */
export function crosswalkWorkspace(name: string, share: number): string {
  written(`${name}/inputs/settings.json`, { currency: 'USD', calibration: { bootstrap: 1 } });
  const families = part(share, LIMITS.crosswalkRows / TRANSLATED.length / TITLES_IN_A_FAMILY);
  const random = randomStream('crosswalk');
  const jobAt = (k: number): { cells: string; p50: number } => {
    const [family, level] = [k % families, Math.floor(k / families) % LEVELS];
    const city = Math.floor(k / families / LEVELS) % CITIES;
    const p50 = 1000 * Math.round((70 + (family % 60)) * 1.25 ** level * (1 - 0.05 * city));
    return { cells: `Family ${family},L${level},City ${city}`, p50 };
  };
  const headers = {
    crosswalk: 'table,part,ours,theirs,factor,basis',
    benchmarks: `${JOB},p25,p50,p75`,
    bands: `${JOB},min,max`,
    employees: `employee_id,${JOB},salary`,
    offers: `decision_id,${JOB},decided_at,salary,chosen`,
    logs: `decision_id,candidate_id,${JOB},utility,chosen`,
    requisitions: `requisition_id,${JOB}`,
  };
  return writeTables(name, headers, (add) => {
    const [titles, jobs] = [families * TITLES_IN_A_FAMILY, families * LEVELS * CITIES];
    for (const table of TRANSLATED)
      for (let title = 0; title < titles; title++) {
        const basis = title % 10 ? 'evident' : 'guess';
        add('crosswalk', `${table},job_family,Title ${title},Family ${title % families},,${basis}`);
      }
    for (let k = 0; k < jobs; k++) {
      const { cells, p50 } = jobAt(k);
      add('benchmarks', `${cells},${0.9 * p50},${p50},${Math.round(1.12 * p50)}`);
      add('bands', `${cells},${0.8 * p50},${1.25 * p50}`);
      for (let person = 0; person < PEOPLE_IN_A_JOB; person++)
        add('employees', `E${k}-${person},${cells},${Math.round(p50 * Math.exp(0.08 * normal(random)))}`);
    }
    for (let d = 0; d < 5 * families; d++) {
      const [{ cells, p50 }, gap] = [jobAt(d + families * Math.floor(jobs * random())), 0.06 * normal(random)];
      const answer = random() < 1 / (1 + Math.exp(-1.5 - 6 * gap)) ? 'Accepted' : 'Declined';
      add('offers', `O${d},${cells},${dayAt(d / 5 / families)},${Math.round(p50 * Math.exp(gap))},${answer}`);
      for (const [k, hired] of [0, 0, 1].entries())
        add('logs', `D${d},C${d}-${k},${cells},${(0.7 * random() + 0.3 * hired).toFixed(2)},${hired}`);
    }
    for (let role = 0; role < part(share, 500); role++)
      add('requisitions', `R${role},Title ${Math.floor(titles * random())},L${role % LEVELS},City ${role % CITIES}`);
  });
}
