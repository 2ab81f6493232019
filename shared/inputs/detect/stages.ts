import { counted } from '../../text/format.ts';
import { foldLabel } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { warning } from '../../warnings/warning.ts';
import { FILL_IN } from '../placeholders.ts';
import { outcomeOfWords } from '../vocabulary/keywords.ts';
import { columnOf, type Findings } from './finding.ts';
import { cellPasses, forEachLog, joinedTo, type Label, labelsOf, type RowTest } from './labels.ts';
import { meaningOf } from './outcome-column.ts';
import { wordsOf } from './profile.ts';
import { FINAL, INTERVIEW, rankOfStage } from './words.ts';

// Which applications came before the manager, and which scorecards the manager had in hand.

const ORDINALS = [
  /\b(1|1st|first|erst\w*|premier|primera)\b/,
  /\b(2|2nd|second|zweit\w*|deuxieme|segunda)\b/,
  /\b(3|3rd|third|dritt\w*)\b/,
  /\b(4|4th|fourth)\b/,
  /\b(5|5th|fifth)\b/,
];

/** Interviews that are numbered come in that order, and all before a stage that is called final. */
function placeOf({ text }: Label): number | undefined {
  const words = wordsOf(text).replace(/(?<=\p{L})(?=\d)/gu, ' ');
  const rank = rankOfStage(words);
  return rank === INTERVIEW
    ? rank +
        Math.max(
          0,
          ORDINALS.findIndex((ordinal) => ordinal.test(words)),
        ) /
          10
    : rank;
}

/** The place from which on stages are final: that of the last stage in which anyone is interviewed. */
function finalPlace(labels: Label[]): number | undefined {
  const places = labels
    .flatMap((label) => placeOf(label) ?? [])
    .filter((place) => place >= INTERVIEW && place <= FINAL);
  return places.length > 0 ? Math.max(...places) : undefined;
}

/** Whether an application got as far as a hire does: it has a scorecard from the narrowest interview that most hires had. */
function reachedLastInterview(findings: Findings, hired: Label[]): RowTest {
  const scorecards = findings.of('scorecards');
  const testOf = (interview?: Label): RowTest =>
    forEachLog(findings, (log) => {
      const tests = scorecards.map((table) => {
        const rows = interview && new Set(interview.rows.get(table));
        return joinedTo(log, table, (row) => rows?.has(row) ?? true);
      });
      return (row) => log.rated.some(({ cells }) => cells[row] !== '') || tests.some((test) => test(row));
    });
  const all = labelsOf(findings.of('logs'), 'stage');
  const reach = (test: RowTest, labels: Label[]): number =>
    labels.reduce((sum, label) => sum + label.share(test) * label.count, 0);
  const hires = reach(testOf(), hired);
  const usual = labelsOf(scorecards, 'stage')
    .map(testOf)
    .filter((test) => reach(test, hired) > hires / 2);
  return usual.toSorted((a, b) => reach(a, all) - reach(b, all))[0] ?? testOf();
}

function findFinalistStages(findings: Findings): Label[] {
  const logs = findings.of('logs');
  const stages = labelsOf(logs, 'stage');
  const ended = stages.filter(({ text }) => ['rejected', 'refused'].includes(outcomeOfWords(wordsOf(text)) ?? ''));
  if (ended.length > 0) {
    findings.warn(logs[0], warning('stage_hides_progress', { stage: ended[0].text }));
    return [];
  }
  const isHire = (cell: string): boolean => meaningOf(cell, 'logs') === 'hired';
  const reached = reachedLastInterview(
    findings,
    labelsOf(logs, 'chosen').filter(({ text }) => isHire(text)),
  );
  const hired = forEachLog(findings, cellPasses('chosen', isHire));
  const from = finalPlace(stages);
  const finalists = stages.filter((stage) => {
    const place = placeOf(stage);
    if (place !== undefined && from !== undefined) return place >= from;
    return stage.share(hired) > 0 || stage.share(reached) > 0.5;
  });
  const earlier = stages.filter((stage) => !finalists.includes(stage));
  if (earlier.length === 0) return [];
  if (finalists.every((stage) => stage.share(hired) > 0.5)) {
    const names = stages.map(({ text }) => quote(text)).join(', ');
    findings.set(
      ['finalist_stages'],
      [FILL_IN],
      'unknown',
      `List the stages whose applicants the manager chose between, out of ${names}.`,
    );
    return [];
  }
  const others = earlier.map(({ text, count }) => `${quote(text)} (${counted(count, 'row')})`).join(', ');
  for (const [k, { text, count }] of finalists.entries())
    findings.set(
      ['finalist_stages'],
      [text],
      'guess',
      `${counted(count, 'row')}.${k === 0 ? ` Taken to come earlier: ${others}.` : ''}`,
    );
  return finalists;
}

/** An interview is a final one if nearly all who had it became finalists. */
const NEARLY_ALL = 0.8;

function detectInterviews(findings: Findings, finalists: Label[]): void {
  const interviews = labelsOf(findings.of('scorecards'), 'stage');
  const names = new Set(finalists.map(({ text }) => foldLabel(text)));
  const isFinalist = forEachLog(
    findings,
    cellPasses('stage', (cell) => names.has(foldLabel(cell))),
  );
  const ofFinalists = new Map(
    findings
      .of('scorecards')
      .map((table) => [table, findings.of('logs').map((log) => joinedTo(table, log, isFinalist(log)))]),
  );
  const inLog = new Map(
    findings.of('scorecards').map((table) => [table, findings.of('logs').map((log) => joinedTo(table, log))]),
  );
  const any =
    (tests: typeof inLog): RowTest =>
    (table) =>
    (row) =>
      tests.get(table)?.some((test) => test(row)) ?? false;
  const isScreen = ({ text }: Label): boolean => /screen|phone|telefon/.test(wordsOf(text));
  const from = finalPlace(interviews) ?? 0;
  const late = interviews.filter((interview) =>
    finalists.length > 0
      ? names.has(foldLabel(interview.text)) ||
        (!isScreen(interview) && interview.share(any(ofFinalists)) >= NEARLY_ALL * interview.share(any(inLog)))
      : !isScreen(interview) && (placeOf(interview) ?? from) >= from,
  );
  const counting = late.length > 0 ? late : interviews;
  const asFinalistStages =
    finalists.length > 0
      ? counting.every(({ text }) => names.has(foldLabel(text)))
      : counting.length === interviews.length;
  if (asFinalistStages) return;
  const others = interviews.filter((interview) => !counting.includes(interview)).map(({ text }) => quote(text));
  for (const [k, { text, count }] of counting.entries())
    findings.set(
      ['scorecards', 'stages'],
      [text],
      'guess',
      `${counted(count, 'row')}.${k === 0 && others.length > 0 ? ` Taken to come earlier: ${others.join(', ')}.` : ''}`,
    );
}

export function detectStages(findings: Findings): void {
  const hasStages = findings.of('logs').some((log) => columnOf(log, 'stage'));
  detectInterviews(findings, hasStages ? findFinalistStages(findings) : []);
}
