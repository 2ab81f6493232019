import { outcomeOfWords } from '../vocabulary/keywords.ts';
import { anywhere } from './headers.ts';
import { type Export, wordsOf } from './profile.ts';
import { rankOfStage } from './words.ts';

const ABOUT_A_PERSON = anywhere(
  '(?:first|last|full|given|family|preferred|legal) name|surname|vorname|nachname|prenom|nom|candidate|applicant|bewerber|employee|worker|recruiter|interviewers?|reviewer|assessor|managers?|coordinator|owner|referrer|by|^name$',
);
const NOT_A_NAME = anywhere(
  'status|stage|step|reason|source|type|rating|score|level|notes?|comments?|decision|outcome|result',
);

/** Returns a test of whether a text is free of e-mail addresses, and of the names in the tables' columns of people. */
export function nameFilter(tables: Export[]): (text: string) => boolean {
  const parts = new Set<string>();
  for (const column of tables.flatMap(({ columns }) => columns)) {
    if (column.type !== 'text' || !ABOUT_A_PERSON.test(column.words) || NOT_A_NAME.test(column.words)) continue;
    for (const cell of column.counts.keys()) {
      if (/[\d@]/.test(cell)) continue;
      for (const part of wordsOf(cell).split(' ')) if (part.length > 2 && !isHiringWord(part)) parts.add(part);
    }
  }
  return (text) =>
    !text.includes('@') &&
    !wordsOf(text)
      .split(' ')
      .some((part) => parts.has(part));
}

/** Words such as these stand in columns of people too, as in "Hiring team" or "Not assigned". */
function isHiringWord(word: string): boolean {
  const ordinary = /^(the|not|and|for|other|team|hiring|manager|candidate|recruiter|unknown|strong|good|high|low)$/;
  return ordinary.test(word) || outcomeOfWords(word) !== undefined || rankOfStage(word) !== undefined;
}
