// The CPU time and memory of joining a simulated warehouse copy: node bench/warehouse.js [jobs] [layout]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readCompany } from '../shared/services/read-company.ts';
import { FolderStore } from '../shared/store/folder.ts';
import { simulateHiring } from '../test/support/warehouse-company.ts';
import { filesOf, LAYOUTS } from '../test/support/warehouses.ts';

const [first = '2000', second = ''] = process.argv.slice(2);

if (first === 'read') {
  const before = process.cpuUsage();
  const { account } = await readCompany(new FolderStore(second));
  const { user, system } = process.cpuUsage(before);
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(`${account.rows_read} rows, ${((user + system) / 1e6).toFixed(1)} s of CPU, ${peak} MiB at the peak`);
} else {
  const hiring = simulateHiring(Number(first));
  for (const [name, { write }] of Object.entries(LAYOUTS).filter(([name]) => name.includes(second))) {
    const folder = mkdtempSync(join(tmpdir(), 'qoffer-bench-'));
    mkdirSync(join(folder, 'inputs/warehouse'), { recursive: true });
    writeFileSync(join(folder, 'inputs/settings.yaml'), 'finalist_stages: [Onsite, Offer]\n');
    for (const [path, text] of Object.entries(filesOf(write(hiring), 'inputs/warehouse/')))
      writeFileSync(join(folder, path), text);
    // A process of its own, so that the simulation's memory does not count.
    console.log(`${name}: ${execFileSync(process.execPath, [import.meta.filename, 'read', folder])}`.trim());
    rmSync(folder, { recursive: true });
  }
}
