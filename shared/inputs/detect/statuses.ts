import { counted } from '../../text/format.ts';
import { foldLabel } from '../../text/labels.ts';
import { warning } from '../../warnings/warning.ts';
import { FILL_IN } from '../placeholders.ts';
import { answerOfWords, EITHER_SIDE, outcomeOfWords } from '../vocabulary/keywords.ts';
import type { Outcome } from '../vocabulary/outcomes.ts';
import { KNOWN_STATUSES } from '../vocabulary/phrases.ts';
import { matchReason } from '../vocabulary/reasons.ts';
import { type Basis, columnOf, type Findings } from './finding.ts';
import { cellPasses, forEachLog, joinedTo, type Label, labelsOf, type RowTest } from './labels.ts';
import { flagOf, MOST_LABELS } from './outcome-column.ts';
import { wordsOf } from './profile.ts';
import { rankOfStage } from './words.ts';

// Sorts the words of statuses and reasons into outcomes: by what they say, and by what happened to their rows.

type StatusGuess = [Outcome | typeof FILL_IN, Basis, string];

const ORDER: StatusGuess[0][] = ['hired', 'declined', 'rejected', 'withdrawn', 'open', FILL_IN];

/** A word means that an offer was made if this share of its rows had one. */
const NEARLY_ALL = 0.8;

/** Far fewer offers than this are declined for each hire, and more applicants than this are rejected. */
const REJECTIONS_PER_HIRE = 1.5;

interface Evidence {
  hadOffer: RowTest;
  hasReason: RowTest;
  withdrew: RowTest;
  /** Whether the tables show who had an offer at all. */
  showsOffers: boolean;
  hires: number;
  rejections: number;
}

function gatherEvidence(findings: Findings, statuses: Label[]): Evidence {
  const atOffer = cellPasses('stage', (cell) => /\b(offer\w*|angebot|offre|oferta)\b/.test(wordsOf(cell)));
  const hadOffer = forEachLog(findings, (log) => {
    const tests = [atOffer(log), ...findings.of('offers').map((offers) => joinedTo(log, offers))];
    return (row) => tests.some((test) => test(row));
  });
  const rowsMeaning = (meaning: Outcome): number =>
    statuses.reduce((sum, { text, count }) => sum + (outcomeOfWords(wordsOf(text)) === meaning ? count : 0), 0);
  return {
    hadOffer,
    hasReason: forEachLog(
      findings,
      cellPasses('rejection_reason', () => true),
    ),
    withdrew: forEachLog(
      findings,
      cellPasses('chosen', (cell) => ['withdrawn', 'left'].includes(outcomeOfWords(wordsOf(cell)) ?? '')),
    ),
    showsOffers: statuses.some((label) => label.share(hadOffer) > 0),
    hires: rowsMeaning('hired'),
    rejections: rowsMeaning('rejected'),
  };
}

const HAD_OFFERS: StatusGuess = ['declined', 'evident', 'These had an offer, so the manager had chosen them.'];

/** The candidate's own doing, which comes either before or after an offer. */
function guessForLeaver(label: Label, { hadOffer, showsOffers }: Evidence): StatusGuess {
  const offered = label.share(hadOffer);
  if (offered >= NEARLY_ALL) return HAD_OFFERS;
  const reason =
    'The candidate left, so the manager did not reject them. If they had your offer first, move it to declined.';
  return ['withdrawn', showsOffers && offered === 0 ? 'evident' : 'guess', reason];
}

function guessStatus(label: Label, evidence: Evidence): StatusGuess {
  const words = wordsOf(label.text);
  const meaning = outcomeOfWords(words);
  const { hadOffer, hasReason, showsOffers, hires, rejections } = evidence;
  if (meaning === 'left') return guessForLeaver(label, evidence);
  if (meaning === 'refused') {
    if (label.share(hadOffer) >= NEARLY_ALL) return HAD_OFFERS;
    if (rejections === 0 && (showsOffers || label.count > REJECTIONS_PER_HIRE * hires))
      return ['rejected', 'guess', 'No other word means a rejection, and these are too many to be declined offers.'];
    return [FILL_IN, 'unknown', 'It does not say who turned down whom.'];
  }
  if (meaning === 'offered' && hires === 0) return ['hired', 'guess', 'An offer shows whom the manager chose.'];
  if (meaning && meaning !== 'offered') return [meaning, 'evident', ''];
  if (!meaning && label.share(hadOffer) >= NEARLY_ALL)
    return ['hired', 'guess', 'These had an offer, so they count as chosen whatever they answered.'];
  if (label.share(hasReason) > 0.5)
    return meaning
      ? ['declined', 'guess', 'Most of these reached an offer and have a reason for ending.']
      : ['rejected', 'guess', 'Most of these have a reason for ending.'];
  if (meaning || rankOfStage(words) !== undefined) return ['open', 'guess', 'It names a stage, and not an end.'];
  return [FILL_IN, 'unknown', ''];
}

/** A reason only refines a rejection, so one that says nothing leaves it the manager's. */
function guessReason(label: Label, evidence: Evidence): StatusGuess {
  const words = wordsOf(label.text);
  const meaning = outcomeOfWords(words);
  // A line of the settings outranks the run's own reading, so that reading comes before any keyword.
  const read = matchReason(label.text, KNOWN_STATUSES);
  if (read && read.meaning !== 'left') return [read.meaning, 'evident', ''];
  if (meaning === 'left' || (read && meaning !== 'withdrawn')) return guessForLeaver(label, evidence);
  const hadOffers = label.share(evidence.hadOffer) >= NEARLY_ALL;
  if (read && hadOffers) return HAD_OFFERS;
  if (meaning === 'declined' || meaning === 'withdrawn' || meaning === 'rejected') return [meaning, 'evident', ''];
  if (hadOffers) return HAD_OFFERS;
  if (label.share(evidence.withdrew) >= NEARLY_ALL)
    return ['withdrawn', 'evident', 'Their status says that they left.'];
  if (EITHER_SIDE.test(words) || meaning === 'refused')
    return [
      'withdrawn',
      'guess',
      "It may be either side's reason. If it is the manager's verdict, move it to rejected.",
    ];
  return [
    'rejected',
    'guess',
    'The words do not say whose decision it was. If the candidate left, move it to withdrawn.',
  ];
}

function guessAnswer({ text }: Label): StatusGuess {
  const words = wordsOf(text);
  const answer = answerOfWords(words);
  if (words === 'withdrawn')
    return [
      'withdrawn',
      'guess',
      'It is taken for an offer that you took back. If the candidate left, move it to rejected.',
    ];
  return answer ? [answer, 'evident', ''] : [FILL_IN, 'unknown', ''];
}

function write(findings: Findings, path: string[], guesses: [Label, StatusGuess][]): void {
  const seen = new Set<string>();
  const shown = guesses.filter(([{ text }]) => {
    const fresh = !seen.has(foldLabel(text));
    seen.add(foldLabel(text));
    return fresh && flagOf(text) === undefined;
  });
  const choices =
    path.length > 1
      ? 'hired (accepted), rejected (declined), withdrawn or open'
      : 'hired, declined, rejected, withdrawn or open';
  for (const [{ text, count }, [outcome, basis, reason]] of shown.toSorted(
    ([, [a]], [, [b]]) => ORDER.indexOf(a) - ORDER.indexOf(b),
  )) {
    const remedy = outcome === FILL_IN ? `Move it to ${choices}.` : '';
    findings.set(
      [...path, outcome],
      [text],
      basis,
      [`${counted(count, 'row')}.`, reason, remedy].filter(Boolean).join(' '),
    );
  }
}

/** Free text may name anyone, and a setting holds no long text. */
const LONGEST_LABEL = 200;

export function detectStatuses(findings: Findings): void {
  const logs = findings.of('logs');
  const statuses = labelsOf(logs, 'chosen');
  const evidence = gatherEvidence(findings, statuses);
  const all = [...labelsOf(logs, 'rejection_type'), ...labelsOf(logs, 'rejection_reason')];
  const reasons = all
    .filter(({ text }) => findings.mayShow(text) && text.length <= LONGEST_LABEL)
    .slice(0, MOST_LABELS);
  if (reasons.length < all.length)
    findings.warn(logs[0], warning('free_text_reasons_left_out', { count: all.length - reasons.length }));
  // A status column that is empty until an application is archived holds the reasons itself.
  const archives = logs.some((log) => /\breason\b/.test(columnOf(log, 'chosen')?.words ?? ''));
  if (archives)
    findings.set(
      ['preset'],
      'lever',
      'guess',
      'The outcome is a reason for archiving, so an empty cell means that the application is open.',
    );
  const ofStatus = (label: Label): StatusGuess => {
    const guess = guessStatus(label, evidence);
    return archives && guess[1] !== 'evident' ? guessReason(label, evidence) : guess;
  };
  write(
    findings,
    ['statuses'],
    [
      ...statuses.map((label): [Label, StatusGuess] => [label, ofStatus(label)]),
      ...reasons.map((label): [Label, StatusGuess] => [label, guessReason(label, evidence)]),
    ],
  );
  const answers = labelsOf(findings.of('offers'), 'chosen');
  write(
    findings,
    ['offers', 'statuses'],
    answers.map((label) => [label, guessAnswer(label)]),
  );
}
