import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { report, run } from '../../cli/library.ts';
import { caseStudy, folderWith } from '../support/files.ts';
import { teamSettings } from '../support/small-team.ts';

test("report saves the latest run's page or a named run's, and says what is missing", async () => {
  const workspace = folderWith({ 'inputs/settings.yaml': teamSettings(), 'inputs/markets/a.json': caseStudy() });
  const output = join(folderWith(), 'saved.html');
  await expect(report(workspace, { output })).rejects.toThrow('has no finished run');
  const [first, second] = [await run(workspace, { workers: 1 }), await run(workspace, { workers: 1, seed: 2 })];
  for (const [asked, made] of [
    [undefined, second],
    [first.run_id, first],
  ]) {
    expect(await report(workspace, { run: asked, output })).toMatchObject({ run_id: made.run_id, file: output });
    expect(readFileSync(output, 'utf8')).toBe(readFileSync(join(workspace, made.report), 'utf8'));
  }
  await expect(report(workspace, { run: 'abc', output })).rejects.toThrow(`Its latest is ${second.run_id}`);
  await expect(report(workspace, { output: join(output, 'x') })).rejects.toThrow('cannot be written');
  rmSync(join(workspace, second.report));
  await expect(report(workspace, { output })).rejects.toThrow('is missing');
});
