import { counted } from '../../text/format.ts';
import { foldLabel } from '../../text/labels.ts';
import { warning } from '../../warnings/warning.ts';
import { FILL_IN } from '../placeholders.ts';
import { EITHER_SIDE, matchAnswer, outcomeOfWords, saysOnlyAccepted } from '../vocabulary/keywords.ts';
import { type Outcome, outcomeOfPhrase, type Vocabulary, vocabularyOf } from '../vocabulary/outcomes.ts';
import { HIRING_WORDS, KNOWN_STATUSES, VENDOR_WORDS } from '../vocabulary/phrases.ts';
import { matchReason } from '../vocabulary/reasons.ts';
import { statusOfRole } from '../vocabulary/role-statuses.ts';
import { type Basis, columnOf, type Findings } from './finding.ts';
import { cellPasses, forEachLog, joinedTo, type Label, labelsOf, type RowTest } from './labels.ts';
import { flagOf, MOST_LABELS } from './outcome-column.ts';
import { wordsOf } from './profile.ts';
import { rankOfStage } from './words.ts';

// Sorts the words of statuses and reasons into outcomes: by what they say, and by what happened to their rows.
// Only a phrase that a run knows as a whole is evident.

type StatusGuess = [Outcome | typeof FILL_IN, Basis, string];

const ORDER: StatusGuess[0][] = ['hired', 'declined', 'rejected', 'withdrawn', 'open', FILL_IN];

/** A word means that an offer was made if this share of its rows had one. */
const NEARLY_ALL = 0.8;

/** Far fewer offers than this are declined for each hire, and more applicants than this are rejected. */
const REJECTIONS_PER_HIRE = 1.5;

interface Evidence {
  atOffer: RowTest;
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
    atOffer: forEachLog(findings, atOffer),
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

const HAD_OFFERS: StatusGuess = ['declined', 'guess', 'These had an offer, so the manager had chosen them.'];
const BY_KEYWORD = 'Its words suggest it, but the whole phrase is not known.';

/** The candidate's own doing, which comes either before or after an offer. */
function guessForLeaver(label: Label, { hadOffer }: Evidence): StatusGuess {
  if (label.share(hadOffer) >= NEARLY_ALL) return HAD_OFFERS;
  const reason =
    'The candidate left, so the manager did not reject them. If they had your offer first, move it to declined.';
  return ['withdrawn', 'guess', reason];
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
  if (meaning && meaning !== 'offered') return [meaning, 'guess', BY_KEYWORD];
  if (!meaning && label.share(hadOffer) >= NEARLY_ALL)
    return ['hired', 'guess', 'These had an offer, so they count as chosen whatever they answered.'];
  if (label.share(hasReason) > 0.5)
    return meaning
      ? ['declined', 'guess', 'Most of these reached an offer and have a reason for ending.']
      : ['rejected', 'guess', 'Most of these have a reason for ending.'];
  if (meaning || rankOfStage(words) !== undefined) return ['open', 'guess', 'It names a stage, and not an end.'];
  return [FILL_IN, 'unknown', ''];
}

const UNDER_PRESETS = vocabularyOf(...Object.values(VENDOR_WORDS));

/**
 * A line of the settings outranks a run's own reading of a reason, so only the rows may depart from that reading, and
 * never a keyword. Undefined where no one line can say what the run reads.
 */
function guessReason(label: Label, evidence: Evidence): StatusGuess | undefined {
  const read = matchReason(label.text, KNOWN_STATUSES)?.meaning ?? outcomeOfPhrase(label.text, UNDER_PRESETS);
  if (read === 'left') {
    const atOffer = label.share(evidence.atOffer);
    return atOffer > 0 && atOffer < 1 ? undefined : guessForLeaver(label, evidence);
  }
  if (read) return [read, 'guess', BY_KEYWORD];
  const meaning = outcomeOfWords(wordsOf(label.text));
  if (meaning === 'rejected') return [meaning, 'guess', BY_KEYWORD];
  if (label.share(evidence.hadOffer) >= NEARLY_ALL) return HAD_OFFERS;
  if (label.share(evidence.withdrew) >= NEARLY_ALL) return ['withdrawn', 'guess', 'Their status says that they left.'];
  return ['rejected', 'guess', "It is taken for the manager's reason. If the candidate left, move it to withdrawn."];
}

/** A reason for archiving stands in for the status, so a run has no reading of it but the settings'. */
function guessArchived(label: Label, evidence: Evidence): StatusGuess {
  const words = wordsOf(label.text);
  const meaning = outcomeOfWords(words);
  if (meaning && meaning !== 'refused' && meaning !== 'offered') return guessStatus(label, evidence);
  const guess = guessReason(label, evidence) ?? guessForLeaver(label, evidence);
  return guess[0] === 'rejected' && (meaning === 'refused' || EITHER_SIDE.test(words))
    ? ['withdrawn', 'guess', "It may be either side's reason. If it is the manager's verdict, move it to rejected."]
    : guess;
}

function guessAnswer({ text }: Label): StatusGuess {
  const words = wordsOf(text);
  const match = matchAnswer(words);
  if (!match) return [FILL_IN, 'unknown', ''];
  if (words === 'withdrawn')
    return [
      'withdrawn',
      'guess',
      'It is taken for an offer that you took back. If the candidate left, move it to rejected.',
    ];
  if (match.extent === 'whole') return [match.meaning, 'evident', ''];
  if (match.meaning === 'hired' && !saysOnlyAccepted(words))
    return [FILL_IN, 'unknown', 'It may not be your offer that they accepted.'];
  return [match.meaning, 'guess', BY_KEYWORD];
}

function sortLabels(
  labels: Label[],
  vocabulary: Vocabulary,
  guess: (label: Label) => StatusGuess | undefined,
): [Label, StatusGuess][] {
  return labels.flatMap((label): [Label, StatusGuess][] => {
    const known = outcomeOfPhrase(label.text, vocabulary);
    const found: StatusGuess | undefined = known ? [known, 'evident', ''] : guess(label);
    return found ? [[label, found]] : [];
  });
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

/** Such a role may open again, and a package for it can wait until then. */
const PAUSED = /\b(frozen|freeze|hold|paused|suspended)\b/;

function askAboutRoles(findings: Findings): void {
  for (const { text, count, rows } of labelsOf(findings.of('requisitions'), 'status')) {
    const isKnown = [...rows.keys()].every((roles) => statusOfRole(text, columnOf(roles, 'status')?.header ?? ''));
    if (isKnown || !findings.mayShow(text) || text.length > LONGEST_LABEL) continue;
    const [status, basis, remedy]: StatusGuess = PAUSED.test(wordsOf(text))
      ? ['open', 'guess', 'Such roles get packages and count in the cost. To leave them out, move it to closed.']
      : [FILL_IN, 'unknown', 'Move it to open, or to closed if such a role is to get no package.'];
    findings.set(['requisitions', 'statuses', status], [text], basis, `${counted(count, 'row')}. ${remedy}`);
  }
}

export function detectStatuses(findings: Findings): void {
  askAboutRoles(findings);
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
  const vocabulary = vocabularyOf(HIRING_WORDS, archives ? VENDOR_WORDS.lever : undefined);
  write(
    findings,
    ['statuses'],
    [
      ...sortLabels(statuses, vocabulary, (label) => (archives ? guessArchived : guessStatus)(label, evidence)),
      ...sortLabels(reasons, vocabulary, (label) => guessReason(label, evidence)),
    ],
  );
  const answers = labelsOf(findings.of('offers'), 'chosen');
  write(
    findings,
    ['offers', 'statuses'],
    answers.map((label) => [label, guessAnswer(label)]),
  );
}
