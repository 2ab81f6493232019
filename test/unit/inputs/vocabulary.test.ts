import { describe, expect, test } from 'vitest';
import { detectSettings } from '../../../shared/inputs/detect/detect.ts';
import { placeTable } from '../../../shared/inputs/detect/kinds.ts';
import { profileTables, wordsOf } from '../../../shared/inputs/detect/profile.ts';
import { matchAnswer, matchStatus } from '../../../shared/inputs/vocabulary/keywords.ts';
import { outcomeOfPhrase } from '../../../shared/inputs/vocabulary/outcomes.ts';
import {
  HIRING_WORDS,
  KNOWN_ANSWERS,
  KNOWN_STATUSES,
  OFFER_WORDS,
  VENDOR_WORDS,
} from '../../../shared/inputs/vocabulary/phrases.ts';
import { protectedAttributeIn } from '../../../shared/inputs/vocabulary/protected-attributes.ts';
import { outcomeOf } from '../../../shared/inputs/warehouse/outcomes.ts';
import { lines } from '../../support/exports.ts';
import { readLogs, textSource } from '../../support/reading.ts';

const phrasesOf = (lists) => Object.values(lists).flat();

/** The ways in which exports spell one phrase. */
function spellingsOf(phrase) {
  const words = wordsOf(phrase).split(' ');
  const capitalized = words.map((word) => word[0].toUpperCase() + word.slice(1));
  return [...new Set([phrase, words.join('_').toUpperCase(), words.join('-'), capitalized.join('')])];
}

/** Eight pools, in each of which the first finalist has the given cells. */
const logWith = (status, reason, stage) =>
  lines(
    'decision_id,candidate_id,utility,chosen,rejection_reason,stage',
    ...Array.from({ length: 8 }, (_, d) => [
      `R${d},a${d},0.9,${status},${reason},${stage}`,
      `R${d},b${d},0.7,Hired,,Offer`,
      ...[...'cdefghij'].map((id) => `R${d},${id}${d},0.5,Rejected,Underqualified,Onsite`),
    ]).flat(),
  );

/** The lists that `init` writes under a path of the settings. */
async function listsFromInit(text, path) {
  const placed = (await profileTables(textSource('export.csv', text))).flatMap(placeTable);
  const lists = {};
  for (const { path: at, value } of detectSettings(placed).settings)
    if (at.slice(0, -1).join('.') === path) lists[at.at(-1)] = [...(lists[at.at(-1)] ?? []), ...value];
  return lists;
}

async function expectSameChoices(text, given = {}) {
  const statuses = await listsFromInit(text, 'statuses');
  expect(statuses.hired).not.toHaveLength(0);
  expect((await readLogs(text, { ...given, statuses })).pools).toEqual((await readLogs(text, given)).pools);
}

describe('the settings that init writes change no choice that a run reads without them', () => {
  test.for(phrasesOf(HIRING_WORDS))(
    '"%s", as a status or a reason, in any spelling and at any stage',
    async (phrase) => {
      for (const text of spellingsOf(phrase))
        for (const stage of ['Onsite', 'Offer']) {
          await expectSameChoices(logWith(text, '', stage));
          await expectSameChoices(logWith('Rejected', text, stage));
        }
    },
  );

  test.for(Object.entries(VENDOR_WORDS))('the reasons of %s', async ([preset, lists]) => {
    for (const reason of phrasesOf(lists)) await expectSameChoices(logWith('Rejected', reason, 'Onsite'), { preset });
  });

  test.for([
    'Position withdrawn',
    'Hiring manager not interested',
    'Better fit for another role',
    'Rejected - offer not extended',
    'Rejected - could not reach',
  ])('the reason "%s"', (reason) => expectSameChoices(logWith('Rejected', reason, 'Onsite')));

  test.for(['Withdrew - compensation', 'No longer interested'])('"%s" at an offer stage', (reason) =>
    expectSameChoices(logWith('Rejected', reason, 'Offer')),
  );
});

test.for(phrasesOf(OFFER_WORDS))('init and a run read the answer "%s" alike, in any spelling', (phrase) => {
  for (const text of spellingsOf(phrase))
    expect(matchAnswer(wordsOf(text))).toEqual({ extent: 'whole', meaning: outcomeOfPhrase(text, KNOWN_ANSWERS) });
});

test('no phrase is listed twice', () => {
  expect(KNOWN_STATUSES.size).toBe(phrasesOf(HIRING_WORDS).length);
  expect(KNOWN_ANSWERS.size).toBe(phrasesOf(OFFER_WORDS).length);
});

test('a match says whether the whole phrase is known', () => {
  expect(matchStatus('offer accepted')).toEqual({ extent: 'whole', meaning: 'hired' });
  expect(matchStatus('offer accepted then left')).toEqual({ extent: 'partial', meaning: 'hired' });
  expect(matchStatus('purple')).toBeUndefined();
});

test.for([
  ['Offer declined', 2],
  ['CandidateRejected', 2],
  ['Sent', 2],
  ['Draft', 1],
  ['Not selected', 1],
])('the offer status "%s" in a hiring log gives %i chosen', async ([answer, chosen]) => {
  const header = 'decision_id,candidate_id,utility,chosen,offer_status';
  const { pools } = await readLogs(lines(header, `1,a,0.9,rejected,${answer}`, '1,b,0.7,hired,', '1,c,0.5,rejected,'));
  expect(pools[0][0]).toHaveLength(chosen);
});

test.for([
  ['Accepted another offer', null, 'declined'],
  ['Accepted another offer', 'employer', 'withdrawn'],
  ['Offer rescinded', null, 'withdrawn'],
  ['Failed the references', null, 'withdrawn'],
])("a warehouse's unanswered offer, with the reason %j and ended by %s, is %s", ([reason, endedBy, answer]) => {
  const application = { state: 'ended', endedBy, reason };
  const offer = { state: 'sent', application, row: { note() {} } };
  expect(outcomeOf(application, offer, KNOWN_STATUSES).answer).toBe(answer);
});

test.for([
  ['Leeftijd', true],
  ['Date de naissance', true],
  ['Geburtsort', true],
  ['sexual_orientation', true],
  ['Customer orientation', false],
  ['Customer orientation by gender', true],
  ['Alternative offer', false],
])('init and a run agree whether "%s" is protected', async ([header, expected]) => {
  const [{ withheld }] = await profileTables(textSource('export.csv', lines(`id,${header}`, 'a,1', 'b,2')));
  expect([withheld.includes(header), protectedAttributeIn(header) !== undefined]).toEqual([expected, expected]);
});
