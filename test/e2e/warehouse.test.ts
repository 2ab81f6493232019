import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { init } from '../../cli/api/init.ts';
import { describeProblem } from '../../shared/errors.ts';
import { readCompany } from '../../shared/services/read-company.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { folderWith } from '../support/files.ts';
import { duck } from '../support/tables.ts';
import { flatExports, SECRET, SURVEY, simulateHiring, toCsv } from '../support/warehouse-company.ts';
import { filesOf, LAYOUTS } from '../support/warehouses.ts';

const hiring = simulateHiring(16);
const [V1, V3] = ['Greenhouse (Harvest v1)', 'Greenhouse (Harvest v3)'];
const SETTINGS = { finalist_stages: ['Onsite', 'Offer'], pay: { salary: {}, sign_on: { years: 2 } } };

function read(files, settings = {}) {
  const inputs = { ...files, 'benchmarks/survey.csv': SURVEY, 'settings.json': { ...SETTINGS, ...settings } };
  const entries = Object.entries(inputs).map(([path, content]) => [`inputs/${path}`, content]);
  return readCompany(new FolderStore(folderWith(Object.fromEntries(entries))));
}

/** Reads a layout's tables, once `edit` has changed them. */
function readEdited(layout, edit = () => {}, settings = {}) {
  const tables = structuredClone(LAYOUTS[layout].write(hiring));
  edit(tables);
  return read(filesOf(tables, 'warehouse/'), settings);
}

/** A copy of Ashby's API holds only the latest version of each offer. */
const heldBy = (layout) => ({ ...hiring, versions: hiring.versions.filter(({ last }) => last || layout !== 'Ashby') });

const readFlat = (layout, held = heldBy(layout)) =>
  read(
    Object.fromEntries(
      Object.entries(flatExports(held, LAYOUTS[layout].middle)).map(([name, rows]) => [`${name}/a.csv`, toCsv(rows)]),
    ),
  );

/** All that later stages are given, without the places of its rows. */
function findings({ company, groups }) {
  const offers = company.offers.toSorted((a, b) => a.id.localeCompare(b.id));
  const plain = (key, value) => {
    if (value instanceof Map || ArrayBuffer.isView(value)) return [...value];
    // Means of the same ratings in another order differ in their last bits.
    return key === 'place' ? undefined : typeof value === 'number' ? Number(value.toPrecision(13)) : value;
  };
  return JSON.parse(JSON.stringify({ ...company, offers, groups }, plain));
}

const sum = (numbers) => numbers.reduce((total, one) => total + one, 0);
const warningOf = ({ warnings }, code) => warnings.find((one) => one.code === code);
const faultsOf = ({ rejected }) =>
  rejected.filter(({ at_fault }) => at_fault).map(({ file, line, column }) => [file, line, column]);
const refusal = (work) =>
  work.then(
    () => 'no error',
    (error) => error.problems.map(describeProblem).join('\n'),
  );

describe.each(Object.keys(LAYOUTS))('%s', (layout) => {
  test('gives the decisions, offers and requisitions of flat exports, and no personal value', async () => {
    const [joined, flat] = [await readEdited(layout), await readFlat(layout)];
    expect(flat.company.offers).toHaveLength(hiring.offers.length);
    expect(flat.company.offers.filter(({ accepted }) => !accepted).length).toBeGreaterThan(1);
    expect(flat.company.requisitions.map(({ finalists }) => finalists.length)).toEqual([4, 4, 4]);
    expect(flat.company.withdrawals.withdrew).toBeGreaterThan(0);
    expect(findings(joined)).toEqual(findings(flat));
    expect(joined.rejected).toEqual([]);
    expect(JSON.stringify([findings(joined), joined.warnings])).not.toContain(SECRET);
    expect(warningOf(joined, 'warehouse_files_unused').values.files).toEqual([
      expect.stringMatching(/candidate|contact/),
    ]);
  });

  test('accounts for every row, whatever their order', async () => {
    let rows = 0;
    const reversed = await readEdited(layout, (tables) => {
      for (const name of ['candidate', 'candidates', 'contact']) delete tables[name];
      rows = sum(Object.values(tables).map((table) => table.reverse().length));
    });
    const { rows_read, rows_used, rows_unused } = reversed.account;
    // Each rating in a row of Ashby's feedback counts as a row.
    const unfolded = layout === 'Ashby' ? hiring.ratings.length - hiring.cards.length : 0;
    expect(rows_read).toBe(rows + unfolded + SURVEY.trim().split('\n').length - 1);
    expect(rows_used + sum(Object.values(rows_unused))).toBe(rows_read);
    expect(findings(reversed).groups).toEqual(findings(await readFlat(layout)).groups);
  });

  test('is sorted by init into a workspace that reads the same', async () => {
    const files = { ...filesOf(LAYOUTS[layout].write(hiring), 'acme_'), 'survey.csv': SURVEY };
    const workspace = join(folderWith(), 'hiring');
    const { warnings, warning_codes } = await init(workspace, { from: [folderWith(files)] });
    expect(warning_codes[0]).toBe('warehouse_reader_untried');
    expect(warnings[0]).toContain(layout);
    expect(readdirSync(join(workspace, 'inputs/warehouse')).join()).not.toMatch(/acme_(candidates?|contact)\./);
    expect(readFileSync(join(workspace, 'inputs/settings.yaml'), 'utf8')).not.toContain(SECRET);
    expect(findings(await readCompany(new FolderStore(workspace)))).toEqual(findings(await readFlat(layout)));
  });
});

describe('the opening offer', () => {
  const revised = hiring.offers.filter((offer) => offer.revised);
  const raisesOf = ({ company }) =>
    company.offers.flatMap(({ pay, revised }) => (revised ? revised.get('salary') - pay.get('salary') : []));

  test.each([V1, V3, 'Lever'])('of %s is the first version', async (layout) => {
    expect(revised.length).toBeGreaterThan(1);
    expect(raisesOf(await readEdited(layout))).toEqual(revised.map(() => 9000));
  });

  test.each([
    ['has no date of sending', V1, (row) => row.status === 'deprecated' && Object.assign(row, { sent_at: '' })],
    ['was replaced on its day', V3, (row) => Object.assign(row, { sent_on: '2025-01-06' })],
    ['was only approved', 'Lever', (row) => row.id % 2 === 1 && Object.assign(row, { status: 'approved' })],
  ])('is no version that %s', async (_, layout, edit) => {
    const joined = await readEdited(layout, ({ offer }) => offer.forEach(edit));
    expect([joined.company.offers.length, raisesOf(joined)]).toEqual([hiring.offers.length, []]);
  });

  test('of Ashby is in its table of versions, whose rows are all counted', async () => {
    const before = await readEdited('Ashby');
    const joined = await readEdited('Ashby', (tables) => {
      tables.offer_version = hiring.versions.map(({ id, last, time, salary }) => ({
        id,
        offer_id: last ? id : id - 1,
        created_at: new Date(time).toISOString(),
        salary_value: salary,
        salary_currency_code: 'USD',
      }));
    });
    expect(raisesOf(joined)).toEqual(revised.map(() => 9000));
    expect(joined.account.rows_read).toBe(before.account.rows_read + hiring.versions.length);
    expect(joined.account.rows_unused.superseded).toBe(revised.length);
    expect([before, joined].map((one) => Boolean(warningOf(one, 'offers_may_hold_final_pay')))).toEqual([true, false]);
  });
});

test('a table may come in parts, compressed, with capital headers and ids written as floats', async () => {
  const { application, ...others } = LAYOUTS[V1].write(hiring);
  const exported = application.map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([key, value]) => [key.toUpperCase(), /_id$/.test(key) && value ? `${value}.0` : value]),
    ),
  );
  const joined = await read({
    ...filesOf(others, 'warehouse/GREENHOUSE.'),
    'warehouse/application/data_0_0_0.csv.gz': gzipSync(toCsv(exported.slice(0, 15))),
    'warehouse/application/data_0_1_0.csv.gz': gzipSync(toCsv(exported.slice(15))),
  });
  expect(findings(joined)).toEqual(findings(await readFlat(V1)));
});

describe('folders as AWS writes them', () => {
  const UUID = '0f8fad5b-d9cb-469f-a165-70867728950e';
  const jsonLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');
  const halves = (rows) => [rows.slice(0, rows.length >> 1), rows.slice(rows.length >> 1)];
  const inFolders = (write) =>
    Object.fromEntries(
      Object.entries(LAYOUTS[V1].write(hiring)).flatMap(([table, rows]) =>
        write(rows, table).flatMap(([path, part, encode = toCsv]) =>
          part.length > 0 ? [[`warehouse/${table}/${path}`, encode(part)]] : [],
        ),
      ),
    );
  const inHalves = (name, encode) => inFolders((rows) => halves(rows).map((half, k) => [name(k), half, encode]));
  // The older snapshot has an application that has since been deleted, and statuses that have since changed.
  const stale = (rows) => [...rows.map((row) => ({ ...row, status: 'active' })), { ...rows[0], id: 1 }];
  const FOLDERS = {
    Athena: () =>
      inHalves(
        (k) => `20240701_144951_0003${k}_v74wa_${UUID}`,
        (rows) => gzipSync(jsonLines(rows)),
      ),
    Glue: () => ({
      ...inHalves((k) => `run-AmazonS3_node1719845391-1-part-r-0000${k}`),
      'warehouse/application/run-1719845391-part-r-00002': '',
    }),
    DMS: () =>
      inHalves(
        (k) => `LOAD0000000${'9A'[k]}.csv`,
        (rows) => toCsv(rows.map((row) => ({ Op: 'I', ...row }))),
      ),
    increments: () => inHalves((k) => `dt=2024-07-0${k + 1}/part-00000-${UUID}-c000.csv`),
    snapshots: () =>
      inFolders((rows, table) => [
        ['month=8/part-0.csv', rows],
        ['month=9/part-0.csv', table === 'application' ? stale(rows) : rows],
        ['month=10/part-0.csv', rows],
      ]),
  };

  test.each(Object.keys(FOLDERS))('%s: a run reads them, and so it does their copy by init', async (name) => {
    const [files, expected] = [FOLDERS[name](), findings(await readFlat(V1))];
    const joined = await read(files);
    expect(findings(joined)).toEqual(expected);
    expect(Boolean(warningOf(joined, 'warehouse_snapshot_read'))).toBe(name === 'snapshots');

    const workspace = join(folderWith(), 'new');
    const sorted = await init(workspace, { from: [join(folderWith(files), 'warehouse')] });
    const copies = sorted.files.flatMap(({ copy }) =>
      copy ? [[copy.replace('inputs/', ''), readFileSync(join(workspace, copy))]] : [],
    );
    expect(findings(await read(Object.fromEntries(copies)))).toEqual(expected);
  });

  test("Athena's Parquet parts need no extension", async () => {
    const files = filesOf(LAYOUTS[V1].write(hiring), 'warehouse/');
    const { 'warehouse/application.csv': csv, ...others } = files;
    const folder = folderWith({ 'a.csv': csv });
    await duck(`COPY (FROM '${folder}/a.csv') TO '${folder}/a' (FORMAT parquet, COMPRESSION gzip)`);
    const part = { [`warehouse/application/20240701_144951_00037_v74wa_${UUID}`]: readFileSync(join(folder, 'a')) };
    expect(findings(await read({ ...others, ...part }))).toEqual(findings(await read(files)));
  });

  test("DMS's updates are refused", async () => {
    const [first] = LAYOUTS[V1].write(hiring).application;
    const file = 'warehouse/application/20240701-113401000.csv';
    await expect(read({ ...FOLDERS.DMS(), [file]: toCsv([{ Op: 'U', ...first }]) })).rejects.toMatchObject({
      problems: [{ file: `inputs/${file}`, line: 2, column: 'Op' }],
    });
  });

  test('a table may be named opportunities', async () => {
    const { opportunity, ...others } = LAYOUTS.Lever.write(hiring);
    const joined = await read({
      ...filesOf(others, 'warehouse/'),
      'warehouse/opportunities.jsonl': jsonLines(opportunity),
    });
    expect(findings(joined)).toEqual(findings(await readEdited('Lever')));
  });
});

test("of Airbyte's streams, Ashby's give offers and no ratings, and Lever's and Greenhouse's v1 are refused", async () => {
  const without = (layout, pattern) =>
    readEdited(layout, (tables) => {
      for (const name of Object.keys(tables)) if (pattern.test(name)) delete tables[name];
    });
  const ashby = await without('Ashby', /feedback|history|openings|offer_/);
  expect(ashby.company.offers.length).toBeGreaterThan(0);
  expect(warningOf(ashby, 'warehouse_table_missing')).toBeDefined();
  await expect(without('Lever', /posting/)).rejects.toThrow(/posting/);
  await expect(without(V1, /job_application/)).rejects.toThrow(/job_application/);
});

test('deleted rows, prospects, drafts and earlier syncs are counted and change nothing', async () => {
  const joined = await readEdited(
    V3,
    ({ application, scorecard, scorecard_candidate_attribute: ratings, ...tables }) => {
      const finalist = application[2];
      application.push({ ...finalist, id: 1, status: 'hired', _fivetran_deleted: true });
      application.push({ ...finalist, id: 2, status: 'hired', prospect: true });
      application.push({ ...finalist, status: 'in_process', _fivetran_synced: '2024-01-01 00:00:00' });
      scorecard.push({ ...scorecard[2], id: 1, application_id: 1 }, { ...scorecard[2], id: 2, status: 'draft' });
      ratings.push({ ...ratings[0], scorecard_id: 1 }, { ...ratings[0], scorecard_id: 2 });
      // A deleted reason still tells who withdrew.
      for (const reason of tables.rejection_reason) reason._fivetran_deleted = true;
    },
  );
  expect(joined.account.rows_unused).toMatchObject({ deleted: 3 + 3, prospect: 1, repeated: 1, draft: 2 });
  expect(joined.account.rows_unused.superseded).toBe(hiring.versions.length - hiring.offers.length);
  expect(findings(joined)).toEqual(findings(await readFlat(V3)));
});

test('a key with no match is counted, and a warning names its file, line and column', async () => {
  const joined = await readEdited(V3, ({ scorecard, rejection_detail }) => {
    scorecard[4].application_id = 999;
    rejection_detail[1].rejection_reason_id = 999;
  });
  expect(joined.account.rows_unused.unmatched).toBe(1 + 3);
  expect(warningOf(joined, 'warehouse_rows_unmatched')).toMatchObject({
    subject: { file: 'inputs/warehouse/scorecard.csv' },
    values: { rows: 1, line: 6, column: 'application_id' },
  });
  expect(warningOf(joined, 'warehouse_ids_unknown')).toMatchObject({
    subject: { file: 'inputs/warehouse/rejection_detail.csv' },
    values: { rows: 1, line: 3, column: 'rejection_reason_id' },
  });
  const foreign = readEdited(V3, ({ offer }) => {
    for (const row of offer) row.application_id += 1e7;
  });
  expect(await refusal(foreign)).toMatch(/offer.csv, line 2, column application_id: has no match .* nor has any other/);
});

test('a bad cell is named where it stands, in whichever table', async () => {
  const lenient = { max_rejected_share: 1 };
  const greenhouse = await readEdited(
    V1,
    ({ application, scorecard_attribute, offer }) => {
      application[3].status = 'parked';
      scorecard_attribute[7].rating = 'superb';
      offer[0].custom_base_salary = 'Around $100k';
    },
    lenient,
  );
  expect(faultsOf(greenhouse).sort()).toEqual([
    ['inputs/warehouse/application.csv', 5, 'status'],
    ['inputs/warehouse/offer.csv', 2, 'custom_base_salary'],
    ['inputs/warehouse/scorecard_attribute.csv', 9, 'rating'],
  ]);
  const lever = await readEdited(
    'Lever',
    ({ offer_field }) => Object.assign(offer_field[0], { value: 'TBD' }),
    lenient,
  );
  expect(faultsOf(lever)).toEqual([['inputs/warehouse/offer_field.csv', 2, 'value']]);
  const ashby = await readEdited(
    'Ashby',
    ({ offers }) => Object.assign(offers[1], { latestVersion: "{'a': 1}" }),
    lenient,
  );
  expect(faultsOf(ashby)).toEqual([['inputs/warehouse/offers.jsonl', 2, 'latestVersion']]);
});

test('a missing table is refused, or its consequence is stated', async () => {
  const without = (layout, name) => readEdited(layout, (tables) => delete tables[name]);
  expect(await refusal(without(V1, 'job'))).toContain('has no table job');
  expect(await refusal(without(V1, 'job_application'))).toContain('the table job_application is missing');
  expect(await refusal(without('Lever', 'application'))).toContain('has no table of applications');
  expect(warningOf(await without(V3, 'rejection_detail'), 'warehouse_table_missing').values).toEqual({
    table: 'rejection_detail',
    holds: 'reasons',
  });
  const unpaid = await without('Lever', 'offer_field');
  expect(warningOf(unpaid, 'warehouse_salary_missing').values.salary).toBe('salary');
  expect(unpaid.company.offers).toEqual([]);
  expect(findings(unpaid).groups).toEqual(findings(await readFlat('Lever')).groups);
  const overall = await without('Lever', 'feedback_template_field');
  expect(overall.company.requisitions[0].finalists[0].utility).toBeCloseTo(2 / 3, 12);
});

test('Ashby reads without its table of jobs, and as Fivetran flattens it', async () => {
  const flat = findings(await readFlat('Ashby'));
  const pay = ({ offers }) => offers.map(({ accepted, pay, score, time }) => [accepted, pay, score, time]);
  const jobless = findings(await readEdited('Ashby', (tables) => delete tables.jobs));
  expect(pay(jobless)).toEqual(pay(flat));
  expect(jobless.requisitions.map(({ id, job, manager, openings }) => [id, job.family, manager, openings])).toEqual(
    hiring.jobs.slice(-3).map(({ id, title, manager, openings }) => [`${id}`, title, `${manager}`, openings]),
  );
  const flattened = await readEdited('Ashby', (tables) => {
    const reasons = new Map(tables.applications.flatMap(({ archiveReason: one }) => (one ? [[one.id, one]] : [])));
    tables.archive_reason = [...reasons.values()].map(({ reasonType, ...rest }) => ({
      ...rest,
      reason_type: reasonType,
    }));
    tables.applications = tables.applications.map(({ id, status, job, archiveReason }) => ({
      id,
      status,
      job_id: job.id,
      archive_reason_id: archiveReason?.id,
    }));
    tables.offers = hiring.offers.map(({ id, application }) => ({ id, application_id: application.id }));
    tables.offer_version = hiring.versions.map(({ id, application, time, salary }) => ({
      id,
      offer_id: application.offer.id,
      created_at: new Date(time).toISOString(),
      salary_value: salary,
      salary_currency_code: 'USD',
    }));
    tables.offer_custom_field = hiring.offers.map(({ id, signOn }) => ({ offer_id: id, id: 'c1', value: signOn }));
    tables.custom_field = [{ id: 'c1', title: 'Sign on' }];
  });
  expect(pay(findings(flattened))).toEqual(pay(findings(await readFlat('Ashby', hiring))));
});

test('an offer that ended because the employer rejected the candidate is no decline, but was still the choice', async () => {
  const { application } = hiring.offers.find(({ accepted }) => !accepted);
  const joined = await readEdited(V1, (tables) => {
    tables.application.find(({ id }) => id === application.id).rejected_reason_id = tables.rejection_reason[0].id;
  });
  expect(joined.company.offers).toHaveLength(hiring.offers.length - 1);
  expect(warningOf(joined, 'rejected_offers_taken_back').values.rows).toBe(1);
  expect(findings(joined).groups).toEqual(findings(await readFlat(V1)).groups);
});

test('the settings name fields, and a name that is not there is refused with the nearest', async () => {
  const renamed = await readEdited(V3, undefined, {
    warehouse: { columns: { job_family: 'location' }, ratings: 'overall' },
  });
  const [role] = renamed.company.requisitions;
  expect([role.job.family, role.finalists[0].utility]).toEqual([role.job.location, 0.75]);
  expect(await refusal(readEdited(V1, undefined, { offers: { columns: { salary: 'bse_salary' } } }))).toMatch(
    /offer.csv, column bse_salary: .*Did you mean "base_salary"/,
  );
  expect(await refusal(readEdited(V1, undefined, { warehouse: { columns: { job_level: 'employe_level' } } }))).toMatch(
    /job.csv, column employe_level: .*Did you mean "employee_level"/,
  );
});

test('init does not take any table of applications with an id for a warehouse copy', async () => {
  const { logs } = flatExports(hiring, 0.5);
  const applications = logs.map(({ decision_id, application_id, chosen }) => ({
    id: application_id,
    job_id: decision_id,
    status: chosen,
    score: application_id % 5,
  }));
  const from = [folderWith({ 'applications.csv': toCsv(applications), 'jobs.csv': 'id,title\n1,Analyst\n' })];
  const { files } = await init(join(folderWith(), 'hiring'), { from });
  expect(files[0].kind).toBe('logs');
});

test("Ashby's long comments change no rating, and a long text in place of a rating is still set aside", async () => {
  const prose = 'Said "yes", and {much} more. '.repeat(40);
  const commented = await readEdited('Ashby', ({ application_feedback }) => {
    for (const { submittedValues } of application_feedback) submittedValues.comments = prose;
  });
  expect(findings(commented)).toEqual(findings(await readEdited('Ashby')));
  const misplaced = await readEdited('Ashby', ({ application_feedback }) => {
    application_feedback[2].submittedValues['field-0'] = prose;
  });
  expect(faultsOf(misplaced)).toEqual([['inputs/warehouse/application_feedback.jsonl', 3, 'submittedValues']]);
});
