import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkSetAside, emptyAccount, mergeLogs } from '../../../shared/inputs/logs/merge.ts';
import { readOfferLog } from '../../../shared/inputs/offer-logs/offer-log.ts';
import { readAhpPanel, readDelphiPanel } from '../../../shared/inputs/panels.ts';
import { readSettings } from '../../../shared/inputs/settings.ts';
import { readLogs, textSource } from '../../support/reading.ts';

const CASES = new URL('../../fixtures/cases/reading/', import.meta.url);

function fileOf(folder, stem = 'log') {
  const name = readdirSync(new URL(folder, CASES)).find((one) => one.startsWith(`${stem}.`));
  return readFileSync(new URL(`${folder}/${name}`, CASES));
}

const logIn = (folder, stem) => readLogs({ log: fileOf(folder, stem) });

describe('hiring logs', () => {
  test.each([
    'csv-stray-quote-swallows-rows',
    'csv-space-before-quote',
    'xlsx-chart-sheet',
    'xlsx-no-cell-refs',
    'xlsx-merged-level',
    'arrow-zstd',
    'parquet-decimal-ids',
    'date-named-zone',
  ])('%s holds the same 12 decisions as the plain file', async (folder) => {
    const [found, plain] = [await logIn(folder), await logIn('xlsx-merged-level', 'same')];
    expect(found.pools).toHaveLength(12);
    expect(found.pools.toSorted()).toEqual(plain.pools.toSorted());
  });

  test('a merged level holds for all its rows', async () => {
    const [merged, plain] = [await logIn('xlsx-merged-level'), await logIn('xlsx-merged-level', 'same')];
    expect(merged.groups.map(({ decisions }) => decisions.hires.length)).toEqual([6, 6]);
    expect(merged.groups).toEqual(plain.groups);
  });

  test('a formula with no saved result is named as the cause', async () => {
    await expect(logIn('xlsx-uncached-formula')).rejects.toThrow(/no saved result.*35 more.*save it/);
  });

  test('300 bad rows are two problems of 150 each', async () => {
    const read = await logIn('error-count-capped');
    expect(() => checkSetAside(read, 0.05)).toThrow(
      /^.*"Joined".*150 times.*\n.*"Left".*150 times.*\n.*300 bad rows.*$/,
    );
  });

  test('full-width digits are read in outcomes, scores and ids', async () => {
    const { pools } = await readLogs('decision_id,candidate_id,chosen,utility\n１,a,１,０．５\n1,b,０,０．２５\n');
    expect(pools).toEqual([[[0.5], [0.25]]]);
  });
});

describe('surveys', () => {
  const SURVEY = fileOf('survey-task-numbers', 'survey').toString();

  async function choicesIn(texts, given = '') {
    const settings = await readSettings(textSource('s.yaml', `${given}\noffers: {items: [salary, remote]}`));
    const logs = await Promise.all(texts.map((text, k) => readOfferLog(textSource(`${k}.csv`, text), settings)));
    const { current, rejected } = mergeLogs(logs, emptyAccount());
    const count = current.flatMap((flags) => [...flags]).filter(Boolean).length;
    return { count, rejected, values: logs.flatMap(({ values }) => [...values]) };
  }

  test('may number their tasks afresh for each candidate', async () => {
    expect(await choicesIn([SURVEY])).toMatchObject({ count: 24, rejected: [] });
    const namedOnce = SURVEY.replace(/^(P\d+)(,1,.*\n)\1/gm, '$1$2');
    expect(await choicesIn([namedOnce])).toEqual(await choicesIn([SURVEY]));
  });

  test('with other candidates add up, and a repeated export does not', async () => {
    expect((await choicesIn([SURVEY, SURVEY.replace(/^P/gm, 'Q')])).count).toBe(48);
    expect((await choicesIn([SURVEY, SURVEY])).count).toBe(24);
  });

  test('may give an item in the words of its scale', async () => {
    const [survey, settings] = ['survey', 'settings'].map((stem) => fileOf('offers-word-levels', stem).toString());
    expect(await choicesIn([survey], settings)).toEqual(await choicesIn([SURVEY]));
  });
});

describe('panels', () => {
  const AHP = fileOf('ahp-fraction-in-triple', 'ahp').toString();
  const withTriple = (triple) => readAhpPanel(textSource('ahp.yaml', AHP.replace('1/4, 1/3, 1/2', triple)));

  test.each(['1/4, 1/3, 1/2', '¼, ⅓, ½', '"1:4", 1 / 3, 0.5'])('[%s] is read as decimals are', async (triple) => {
    expect(await withTriple(triple)).toEqual(await withTriple(`0.25, ${1 / 3}, 0.5`));
  });

  test('a triple that is no numbers, or divides by zero, is refused', async () => {
    await expect(withTriple('1, 1½, 2')).rejects.toThrow('years[1] cannot be "1½"');
    await expect(withTriple('1, 2, 3/0')).rejects.toThrow('out of range');
  });

  test('a Delphi rating may have fractions too', async () => {
    const { ratings } = await readDelphiPanel(textSource('d.yaml', 'experts: [{ratings: {a: [1/4, 1/2, 1]}}]'));
    expect(ratings.get('a')).toEqual([[0.25, 0.5, 1]]);
  });
});
