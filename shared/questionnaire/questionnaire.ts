import { optionLetter } from '../inputs/surveys/forms.ts';
import { keyOf } from '../model/numerics/counter-random.ts';
import type { PayItem, PayPlan } from '../model/requisition/pay.ts';
import { itemUnits, type PayUnit, toLocal } from '../model/requisition/pay-unit.ts';
import type { Pair } from '../model/worth/survey-design.ts';
import { html, type Markup } from '../report/markup.ts';
import { amount, counted } from '../text/format.ts';
import { money } from '../text/money.ts';

/** One task as people see it. Its amounts are in the job's own currency and period. */
export interface Question {
  code: string;
  options: number[][];
}

export interface Questionnaire {
  /** The job's labels, which may be none. */
  job: string;
  plan: PayPlan;
  unit: PayUnit;
  /** For an item with words for its values, the word for each. */
  words: (Map<number, string> | undefined)[];
  blocks: Question[][];
}

export function inLocalPay(plan: PayPlan, unit: PayUnit, amounts: number[], item?: number): number[] {
  const units = itemUnits(plan, unit);
  return amounts.map((value, k) => {
    const own = units[item ?? k];
    return own ? toLocal(value, own) : value;
  });
}

/** A code ends in a hash of the task, so that answers cannot be read against another design. */
export function questionsOf(plan: PayPlan, unit: PayUnit, blocks: Pair[][]): Question[][] {
  return blocks.map((pairs, b) =>
    pairs.map((pair, t) => {
      const options = pair.map((amounts) => inLocalPay(plan, unit, amounts));
      const [hash] = keyOf(JSON.stringify([plan.items.map(({ name }) => name), unit.currency, options]));
      return { code: `B${b + 1}T${t + 1}_${(hash >>> 0).toString(16).padStart(8, '0').slice(-4)}`, options };
    }),
  );
}

const labelOf = ({ name }: PayItem): string => name.replaceAll('_', ' ').replace(/^./, (first) => first.toUpperCase());

const PAID_ONCE = /sign|joining|welcome|relocation/i;

const countsRemoteDays = ({ name, type, max }: PayItem): boolean =>
  type === 'integer' && /^(remote|wfh|home)(_days)?$/i.test(name) && (max ?? 0) <= 5;

function valueText({ plan, unit, words }: Questionnaire, k: number, value: number): string {
  const { name, type, cash, years } = plan.items[k];
  const word = words[k]?.get(value);
  if (word !== undefined) return word;
  if (type === 'binary') return value ? 'Yes' : 'No';
  if (!cash) return countsRemoteDays(plan.items[k]) && value <= 5 ? `${counted(value, 'day')} a week` : amount(value);
  if (value === 0) return 'None';
  const sum = money(value, unit.currency);
  if (k === plan.salary) return `${sum} ${unit.per === 'hour' ? 'an' : 'a'} ${unit.per}`;
  if (PAID_ONCE.test(name)) return `${sum}, paid once`;
  return years === 1 ? `${sum} a year` : `${sum} over ${amount(years)} years`;
}

/** The reader of the answers knows Qualtrics' row of question texts by these words. */
export const PROMPT = 'Which offer would you take?';

export const optionName = (option: number): string => `Offer ${optionLetter(option)}`;

export const introductionOf = ({ job }: Questionnaire): string =>
  `Imagine two offers for the same job${job && ` (${job})`} at the same employer, which differ only in what is shown. In each task, pick the one that you would take. No answer is right or wrong. Your answers are anonymous, and are never tied to an offer that you get.`;

/** A task's packages side by side. It is styled inline, since Qualtrics imports no style sheet. */
export function taskTable(questionnaire: Questionnaire, { options }: Question): Markup {
  const cell = html`style="border:1px solid #999;padding:4px 10px;text-align:left"`;
  const rows = questionnaire.plan.items.map(
    (item, k) =>
      html`<tr><th ${cell}>${labelOf(item)}</th>${options.map((amounts) => html`<td ${cell}>${valueText(questionnaire, k, amounts[k])}</td>`)}</tr>`,
  );
  const heads = options.map((_, option) => html`<th ${cell}>${optionName(option)}</th>`);
  return html`<table style="border-collapse:collapse;width:100%;table-layout:fixed"><tr><td></td>${heads}</tr>${rows}</table>`;
}
