import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomStream } from '../shared/model/numerics/random.ts';
import { folder, written } from './solve.ts';
import { agree, node, report } from './timing.ts';

const RATINGS = ['Definitely Not', 'No', 'Mixed', 'Yes', 'Strong Yes'];
const SETTINGS = `
finalist_stages: [Onsite]
scorecards: { scale: { levels: { ${RATINGS.map((word, k) => `"${word}": ${k / 4}`).join(', ')} } } }
`;
const HEADERS = {
  logs: 'application_id,candidate_id,decision_id,job_family,job_level,manager,decided_at,stage,chosen',
  scorecards: 'application_id,stage,interviewer,attribute,rating',
  offers: 'decision_id,application_id,job_family,job_level,salary,chosen',
  requisitions: 'requisition_id,job_family,job_level\nR0,F0,L0',
};

/** A simulated workspace. Each search has 50 applications, and each finalist two scorecards of three ratings. */
function workspaceOf(applications, finalists) {
  const pathOf = (table) => join(folder, 'exports/inputs', table, 'export.csv');
  for (const [table, header] of Object.entries(HEADERS)) written(`exports/inputs/${table}/export.csv`, `${header}\n`);
  written('exports/inputs/settings.yaml', SETTINGS);
  const random = randomStream('exports');
  for (let d = 1; d <= applications / 50; d++) {
    const lines = { logs: '', scorecards: '', offers: '' };
    const [job, day] = [`F${d % 7},L${d % 4}`, new Date(1.5e12 + (d % 2000) * 864e5).toISOString().slice(0, 10)];
    for (let k = 0, id = 50 * d; k < 50; k++, id++) {
      const stage = k < finalists ? 'Onsite' : 'Review';
      lines.logs += `A${id},C${id},R${d},${job},M${d % 499},${day},${stage},${k === 0 ? 'Hired' : 'Rejected'}\n`;
      for (let r = 0; r < 6 && k < finalists; r++)
        lines.scorecards += `A${id},Onsite,I${(d + (r > 2)) % 300},Skill ${(d % 7) + (r % 3)},${RATINGS[Math.floor(5 * random())]}\n`;
    }
    lines.offers = `O${d},A${50 * d},${job},${100_000 + 1000 * (d % 30)},Accepted\n`;
    for (const [table, text] of Object.entries(lines)) appendFileSync(pathOf(table), text);
  }
  return join(folder, 'exports');
}

const READ = `
  import { readCompany } from './shared/services/read-company.ts';
  import { FolderStore } from './shared/store/folder.ts';
  const { account, company } = await readCompany(new FolderStore(process.argv[1]));
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const scored = company.offers.filter(({ score }) => score !== null).length;
  console.log(JSON.stringify([account.rows_read, scored, (userCPUTime + systemCPUTime) / 1e6, maxRSS * 1024]));`;

export function joins() {
  const applications = 1e6;
  for (const finalists of [5, 50]) {
    const workspace = workspaceOf(applications, finalists);
    const [rows, scored, seconds, bytes] = JSON.parse(node(['--input-type=module', '-e', READ, workspace]).stdout);
    const [searches, ratings] = [applications / 50, (6 * finalists * applications) / 50];
    agree('the rows and the scored offers', rows === applications + ratings + searches + 1 && scored === searches);
    report(
      `reading and joining a million applications and ${ratings.toLocaleString('en-US')} ratings`,
      `${seconds.toFixed(0)} s of CPU, ${(bytes / 1e9).toFixed(2)} GB`,
      '1 GB',
      bytes < 1e9,
    );
  }
}
