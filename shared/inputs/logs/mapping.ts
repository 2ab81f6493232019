import { InputError } from '../../errors.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';

/** One of our columns: `ours` to users, and `name` to `readDecisions`. */
export interface OurColumn {
  ours: string;
  name: string;
  kind: Wanted['kind'];
  required: boolean;
}

/** The mapped header is tried first and then our own name, so that one folder can hold both exports and tidy logs. */
export function mappedColumn(
  { ours, name, kind, required }: OurColumn,
  mapping: Map<string, string> | undefined,
  setting: string,
): Wanted {
  const mapped = mapping?.get(ours);
  const remedy = mapped
    ? `Correct ${setting}.${ours} in the settings, or --column.`
    : `Add it, or name its header under ${setting}.${ours} in the settings or with --column.`;
  return { name, kind, headers: [...(mapped ? [mapped] : []), ours], remedy: required || mapped ? remedy : undefined };
}

/** Returns a function that describes a column under our own name, for one section of the settings. */
export function columnMapper(
  mapping: Map<string, string> | undefined,
  setting: string,
): (ours: string, kind: Wanted['kind'], required?: boolean) => Wanted {
  return (ours, kind, required = false) => {
    const column = mappedColumn({ ours, name: ours, kind, required }, mapping, setting);
    const verb = mapping?.has(ours) ? 'Correct' : 'Add it, or name its header under';
    return { ...column, remedy: column.remedy && `${verb} ${setting}.${ours} in the settings.` };
  };
}

export function checkMapping(mapping: Map<string, string> | undefined, known: string[], what: string): void {
  for (const ours of mapping?.keys() ?? []) {
    if (!known.includes(ours))
      throw InputError.at({}, `${quote(ours)} is not a column of ${what}. ${suggest(ours, known)}`);
  }
}
