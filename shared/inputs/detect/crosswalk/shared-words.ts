import { wordsOf } from '../profile.ts';
import type { Lead } from './naming.ts';

// Labels that share words, stems or abbreviations.

const FILLERS = new Set(['and', 'of', 'the', 'for', 'in', 'und']);
const ROMAN = ['i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x'];

/** Two words may have one stem if they begin with this many letters alike, as science and scientist do. */
const STEM = 5;

/** What a stem or an abbreviation counts for, where the same word counts 1. */
const [SAME_STEM, ABBREVIATED] = [0.9, 0.8];

/** Their label is often longer than ours, so it matters less how much of it is matched. */
const WEIGHT_OF_OURS = 0.75;

/** A label is chosen if it scores this much, and leads the next by this much. */
const [LEAST_SCORE, LEAST_LEAD] = [0.38, 0.06];

const isNumber = (word: string): boolean => /^\d/.test(word);

/** G07 is g and 7, Analyst II is analyst and 2, and R&D and U.S. are one word each. */
function wordsIn(label: string): string[] {
  const words = wordsOf(label.replace(/(?<=\b\p{L}{1,2})[&.](?=\p{L}\b)/gu, '')).match(/\d+|\p{L}+/gu) ?? [];
  return words
    .filter((word) => words.length === 1 || !FILLERS.has(word))
    .map((word) => String(isNumber(word) ? Number(word) : ROMAN.indexOf(word) + 1 || word));
}

/** Eng is the start of engineering, and mktg is marketing without its vowels and some more. */
function abbreviates(short: string, long: string): boolean {
  if (short.length >= long.length || short[0] !== long[0]) return false;
  if (long.startsWith(short)) return short.length > 2;
  const skeleton = /^.[^aeiou]+$/.test(short) && (short.length > 2 || long.endsWith(short[1]));
  return skeleton && long.length > 4 && new RegExp(`^${[...short].join('.*')}`).test(long);
}

const withoutEnding = (word: string): string => word.replace(/(?<=...)(?:ing|e?s|e)$/, '');

function likenessOfWords(a: string, b: string): number {
  if (a === b) return 1;
  if (isNumber(a) || isNumber(b)) return 0;
  if (Math.min(a.length, b.length) >= STEM && a.slice(0, STEM) === b.slice(0, STEM)) return SAME_STEM;
  if (withoutEnding(a) === withoutEnding(b)) return SAME_STEM;
  return abbreviates(a, b) || abbreviates(b, a) ? ABBREVIATED : 0;
}

/** The places of the words whose initials make an acronym. NYC may lack its last word, and the L of L4 is Level 4's. */
function spelledOut(words: string[], at: number, others: string[]): number[] {
  const [word, next] = [words[at], words[at + 1]];
  if (isNumber(word) || word.length > 5) return [];
  const initials = others.map((other) => (isNumber(other) ? '#' : other[0])).join('');
  if (word.length === 1) {
    const start = others.findIndex((other, k) => other[0] === word && next && others[k + 1] === next);
    return start < 0 ? [] : [start];
  }
  const letters = [word, ...(word.length > 2 ? [word.slice(0, -1)] : [])].find((one) => initials.includes(one)) ?? '';
  return [...letters].map((_, k) => initials.indexOf(letters) + k);
}

/** How well each word of one label is matched in another. */
function matches(words: string[], others: string[]): number[] {
  const scores = words.map((word) => Math.max(0, ...others.map((other) => likenessOfWords(word, other))));
  const raise = (at: number): void => {
    scores[at] = Math.max(scores[at], ABBREVIATED);
  };
  for (const at of words.keys()) if (spelledOut(words, at, others).length > 0) raise(at);
  for (const at of others.keys()) spelledOut(others, at, words).forEach(raise);
  return scores;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export interface Likeness extends Lead {
  /** From 0 to 1, for each of their labels. */
  scores: Map<string, number>;
  /** How many of the two labels, ours and the choice, have all their words in the other. */
  contained: number;
}

/** Scores their labels against one of ours. A word counts for less the more of their labels have it. */
export function byWords(label: string, theirs: Map<string, string>): Likeness {
  const words = wordsIn(label);
  const compared = [...theirs].map(([key, other]) => ({ key, others: wordsIn(other) }));
  const found = compared.map(({ others }) => matches(words, others));
  const weights = words.map((_, at) => Math.max(1, found.filter((one) => one[at] > 0).length) ** -0.5);
  const scored = compared.map(({ key, others }, k) => {
    const ofOurs = sum(found[k].map((score, at) => score * weights[at])) / sum(weights);
    const back = matches(others, words);
    const ofTheirs = sum(back) / others.length;
    const contained = [found[k], back].filter((scores) => !scores.includes(0)).length;
    // Grade 3 need not be anybody else's level 3, so a number alone chooses nothing.
    const worded = words.some((word, at) => !isNumber(word) && found[k][at] > 0);
    return { key, worded, contained, score: WEIGHT_OF_OURS * ofOurs + (1 - WEIGHT_OF_OURS) * ofTheirs || 0 };
  });
  const ranked = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  const [best, next] = ranked;
  const isClear = best?.worded && best.score >= LEAST_SCORE && best.score - (next?.score ?? 0) >= LEAST_LEAD;
  return {
    choice: isClear ? best.key : undefined,
    contained: best?.contained ?? 0,
    near: ranked.map(({ key }) => key),
    scores: new Map(scored.map(({ key, score }) => [key, score])),
  };
}

/** Whether two labels are different steps of one series, as L4 and L5 are. */
export function areOfOneSeries(a: string, b: string): boolean {
  const [first, second] = [a, b].map(wordsIn);
  const form = (words: string[]): string => words.map((word) => (isNumber(word) ? '#' : word)).join();
  return !first.every(isNumber) && form(first) === form(second) && first.join() !== second.join();
}

/** A label without case, accents or punctuation. The signs of C++, C#, A- and 1.5 are no punctuation. */
export const bareLabel = (label: string): string =>
  label
    .normalize('NFKD')
    .toLowerCase()
    .match(/\p{L}|\d+(?:[.,/\- ]\d+)*|[+#*<>]|(?<=[\p{L}\d])-$/gu)
    ?.join('') ?? label;
