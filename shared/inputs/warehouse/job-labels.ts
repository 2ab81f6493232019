import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import { foldName } from '../../text/labels.ts';
import { suggest } from '../../text/suggest.ts';
import { warning } from '../../warnings/warning.ts';
import type { JoinAccount } from './account.ts';
import { CustomFields, fieldKey } from './custom-fields.ts';
import type { JobRecord } from './records.ts';

const OWN_PARTS = ['title', 'department', 'level', 'location'] as const;
const DEFAULTS = { job_family: 'title', job_level: 'level', location: 'location' } as const;

export type JobColumn = keyof typeof DEFAULTS;

/** Greenhouse and Ashby have no level of their own, so teams add a field for it. */
const SAYS_LEVEL = /level|grade|seniority/i;

export function jobFields({ warehouse }: Settings): CustomFields {
  const named = Object.values(warehouse?.columns ?? {}).map((name) => fieldKey(name ?? ''));
  return new CustomFields((name) => named.includes(fieldKey(name)) || SAYS_LEVEL.test(name));
}

/** The one field that holds the jobs' levels, where the system has none and the settings name none. */
function findLevelField(jobs: JobRecord[], { names }: CustomFields, account: JoinAccount): string | undefined {
  if (jobs.some(({ level }) => level !== '')) return undefined;
  const found = [...names]
    .filter(([key, name]) => SAYS_LEVEL.test(name) && jobs.some(({ fields }) => fields.get(key)?.text))
    .map(([, name]) => name);
  if (found.length !== 1) {
    account.warn(warning('warehouse_levels_missing', { fields: found }));
    return undefined;
  }
  account.warn(warning('warehouse_level_field_guessed', { field: found[0] }));
  return found[0];
}

/** For each part of a job, a function that gives its label. */
export function jobLabellers(
  jobs: JobRecord[],
  custom: CustomFields,
  { warehouse }: Settings,
  account: JoinAccount,
): Record<JobColumn, (job: JobRecord) => string> {
  const labeller = (column: JobColumn): ((job: JobRecord) => string) => {
    const guessed = (): string | undefined =>
      column === 'job_level' ? findLevelField(jobs, custom, account) : undefined;
    const name = warehouse?.columns?.[column] ?? guessed();
    if (name === undefined) return (job) => job[DEFAULTS[column]];
    const key = fieldKey(name);
    if (custom.names.has(key)) return (job) => job.fields.get(key)?.text ?? '';
    const part = OWN_PARTS.find((own) => own === foldName(name));
    if (part) return (job) => job[part];
    throw InputError.at(
      { file: jobs[0]?.row.part.table.file, column: name },
      `is not a field of the jobs. ${suggest(name, [...OWN_PARTS, ...custom.names.values()])} Correct warehouse.columns.${column} in the settings.`,
    );
  };
  return { job_family: labeller('job_family'), job_level: labeller('job_level'), location: labeller('location') };
}

/** Returns a function that names a job: by the team's own code for it, unless another job shares that. */
export function jobNamer(jobs: JobRecord[]): (job: JobRecord) => string {
  const uses = new Map<string, number>();
  for (const name of jobs.flatMap(({ id, code }) => [id, code])) uses.set(name, (uses.get(name) ?? 0) + 1);
  return ({ id, code }) => (code !== '' && uses.get(code) === 1 ? code : id);
}
