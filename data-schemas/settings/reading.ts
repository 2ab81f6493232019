import * as z from 'zod';
import { name, named, scale } from '../fields.ts';
import { LIMITS } from '../limits.ts';

// How to read the user's tables.

function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

export const format = z
  .strictObject({
    encoding: z
      .string()
      .refine(isEncoding, 'must be an encoding, such as windows-1250')
      .optional()
      .describe('Of text that is not Unicode.'),
    decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark.'),
    date_order: z.enum(['dmy', 'mdy']).optional().describe('Whether the day or the month comes first.'),
    sheet: name.optional().describe('The sheet to read, where several fit.'),
  })
  .describe('Settles what a table leaves open.');
export type FormatSettings = z.output<typeof format>;

const words = z.preprocess((raw) => (typeof raw === 'string' ? [raw] : raw), z.array(name)).optional();

export const statuses = z
  .strictObject({
    hired: words,
    declined: words.describe('Was made an offer and declined it, so was chosen.'),
    rejected: words,
    withdrawn: words.describe('Left before the decision, so was not on the table.'),
    open: words.describe('Not decided yet.'),
  })
  .describe('Your own words for each outcome.');
export type Statuses = z.output<typeof statuses>;

const factor = z.number().positive();
const FACTORS = '12 for monthly pay, 2080 for hourly pay, 1000 for thousands.';

export const offers = z
  .strictObject({
    items: z
      .array(name)
      .max(LIMITS.attributes)
      .optional()
      .describe("The columns from which markets learn item weights. By default, the markets' items."),
    lapse: z.boolean().optional().describe('Also estimate ε, the share of choices that candidates make at random.'),
    salary_item: name.optional().describe('The item in which willingness to pay is stated. By default, salary.'),
    columns: named(name).optional().describe("For each of qoffer's columns, its header in your offer logs."),
    factors: named(factor)
      .optional()
      .describe(
        `For a cash item or reference_pay, what turns it into whole units, and a rate into a year's: ${FACTORS}`,
      ),
    statuses: statuses.omit({ declined: true }).optional(),
    amounts: words.describe('The covariates that are amounts of money. Each is measured against reference pay.'),
    flags: words.describe('The covariates that count only as there or not, such as an amount that is often empty.'),
  })
  .describe('How to read the offer logs.');

const columnsOf = (what: string): z.ZodOptional<z.ZodType<Map<string, string>>> =>
  named(name).optional().describe(`For each of qoffer's columns, its header in your ${what}.`);

/** The section of a folder whose tables need nothing but their headers mapped. */
export function tableSection(what: string): z.ZodObject<{ columns: ReturnType<typeof columnsOf> }> {
  return z.strictObject({ columns: columnsOf(what) }).describe(`How to read the ${what}.`);
}

/** The section of a folder whose amounts are all pay, in one unit. */
export function paySection(
  what: string,
): z.ZodObject<{ columns: ReturnType<typeof columnsOf>; factor: z.ZodOptional<z.ZodNumber> }> {
  return tableSection(what)
    .extend({ factor: factor.optional().describe(`What turns its amounts into yearly pay: ${FACTORS}`) })
    .describe(`How to read the ${what}.`);
}

/** For a folder of lists that are each as of a date. */
export const lists = z
  .enum(['add_up', 'newest'])
  .optional()
  .describe('Whether its files add up, or only the newest counts. By default, their names and rows decide.');

const roleStatuses = z
  .strictObject({ open: words, closed: words.describe('Gets no package.') })
  .describe('Your own words for the status of a role.');

export const requisitions = tableSection('requisitions')
  .extend({ statuses: roleStatuses.optional(), lists })
  .describe('How to read the requisitions.');

export const bands = paySection('pay bands')
  .extend({
    steps: z
      .array(name)
      .optional()
      .describe('The headers of the steps between min and max. A band runs from its first filled step to its last.'),
  })
  .describe('How to read the pay bands.');

export const scorecards = z
  .strictObject({
    columns: columnsOf('scorecards'),
    attributes: z
      .array(name)
      .min(1)
      .max(LIMITS.competencies)
      .optional()
      .describe('The columns to read, where each attribute has a column of its own.'),
    scale: scale.optional().describe('The scale of every attribute that has none under scales.'),
    stages: words.describe('The stages whose scorecards count, where their names are not those of finalist_stages.'),
  })
  .describe('How to read the scorecards.');

export const finalistStages = words.describe(
  'Applications that ended at any other stage were never before the manager.',
);

export const unscored = z
  .enum(['leave_out', 'reject'])
  .optional()
  .describe('What becomes of an applicant with no rating. By default, leave_out with scorecards and reject without.');
