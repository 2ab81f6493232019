import type { Published, PublishMessage } from '../../data-schemas/messages.ts';
import { TABLE_NAMES } from '../../data-schemas/tables.ts';
import { assemble } from '../pipeline/assemble.ts';
import { commitRun, committedRun } from '../pipeline/commit.ts';
import type { Context } from '../pipeline/context.ts';
import { holdOrWarn, manifestIfSound, stockOf } from '../pipeline/hold.ts';
import { renewLatestReports } from '../pipeline/latest-reports.ts';
import { allMatches } from '../pipeline/matches.ts';
import { slots } from '../pipeline/slots.ts';
import { storeModel } from '../pipeline/stored-model.ts';
import { renewSheets, writeSheets } from '../pipeline/stored-sheets.ts';
import { renewDesk, writeDesk } from '../pipeline/write-desk.ts';
import { renewReport, writeReport } from '../pipeline/write-report.ts';
import { writeTable } from '../pipeline/write-table.ts';
import { manifestKey } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import { warningFields } from '../warnings/describe.ts';

const TABLES_AT_ONCE = 4;

/** Writes the tables, the acceptance model, the manifest and the report, then the row in `runs`, and last the copies in `reports/`. A run that exists becomes the latest again. */
export async function publish(context: Context, at: PublishMessage): Promise<Published> {
  const { store, scratch } = context;
  const { pinnedAt, files, settings, changedAt = pinnedAt, ...since } = await scratch.keep(slots.pin(at));
  const known = at.unchanged ? await committedRun(store, at.run_id) : undefined;
  if (known) {
    const read = await manifestIfSound(store, known.run_id);
    const lost = read ? holdOrWarn(since, stockOf(read)) : [];
    const renewed = { ...known, pinned_at: pinnedAt, inputs_changed_at: changedAt };
    await renewReport(store, known, renewed);
    await renewSheets(store, known.run_id);
    await renewDesk(store, known.run_id, files);
    await commitRun(store, renewed);
    await renewLatestReports(store);
    return {
      run_id: known.run_id,
      status: known.status as Published['status'],
      unchanged: true,
      ...(lost.length > 0 && { lost: warningFields(lost) }),
    };
  }

  const { tables, manifest } = await assemble(context, at);
  const { run_id, status } = manifest;
  manifest.tables.matches.rows = await writeTable(store, 'matches', manifest.tables.matches, () =>
    allMatches(context, at, tables),
  );
  await mapLimited(
    TABLE_NAMES.filter((table) => table !== 'runs' && table !== 'matches'),
    (table) => writeTable(store, table, manifest.tables[table], () => [tables[table]]),
    TABLES_AT_ONCE,
  );
  const { model } = await scratch.keep(slots.offering(at));
  if (model) {
    await storeModel(store, run_id, model);
    await writeDesk(store, { tables, model, scales: await scratch.get(slots.payScales(at)), settings, files });
  }
  await store.write(manifestKey(run_id), Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`));
  await writeReport(store, { tables, manifest, model });
  await writeSheets(store, tables, model);
  await commitRun(store, tables.runs[0]);
  await renewLatestReports(store);
  return { run_id, status, unchanged: false };
}
