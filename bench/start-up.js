import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { built, fastest, leastCpu, node, report } from './timing.ts';

const ENVIRONMENT = {
  AWS_REGION: 'us-east-1',
  AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
  AWS_EC2_METADATA_DISABLED: 'true',
  QOFFER_BUCKET: 'none',
  QOFFER_LEAST_SECONDS: '2',
  QOFFER_LONGEST_SECONDS: '300',
  QOFFER_MOST_PARTS: '4',
  QOFFER_STATE_MACHINE: 'none',
  QOFFER_WINDOW_SECONDS: '60',
};

/** Checks drafts in the example workspace, after a run. */
function checking() {
  const folder = mkdtempSync(join(tmpdir(), 'qoffer-check-'));
  const [command, workspace, table] = [built('qoffer.js'), join(folder, 'demo'), join(folder, 'drafts.csv')];
  try {
    node([command, 'init', workspace]);
    node([command, 'run', workspace]);
    writeFileSync(table, 'requisition_id,salary\nREQ-1,157000\nREQ-2,170000\nREQ-4,95000\n');
    const bare = leastCpu(15, ['-e', '']);
    const drafts = {
      'one draft by flags': ['--requisition', 'REQ-1', '--salary', '157k'],
      'a CSV file of three': [table],
    };
    for (const [what, args] of Object.entries(drafts)) {
      const ratio = leastCpu(15, [command, 'check', workspace, ...args]) / bare;
      report(`\`qoffer check\`, ${what}`, `${ratio.toFixed(1)} × bare node's CPU time`, 'at most 4 ×', ratio <= 4);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function startUp() {
  checking();
  const time = (...args) => fastest(7, () => node(args, ENVIRONMENT)).seconds;
  const bare = time('-e', '');
  const help = time(built('qoffer.js'), '--help') / bare;
  report('`qoffer --help`', `${help.toFixed(1)} × bare node`, 'at most 3 ×', help <= 3);
  const handlers = readdirSync(built('lambda')).filter((file) => /^[a-z]+\.mjs$/.test(file));
  const [[ratio, file]] = handlers.map((one) => [time(built(`lambda/${one}`)) / bare, one]).sort(([a], [b]) => b - a);
  report(
    `the slowest handler's import (${file.replace('.mjs', '')})`,
    `${ratio.toFixed(1)} × bare node`,
    'at most 8 ×',
    ratio <= 8,
  );
}
