import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { companyFiles, simulateCompany } from '../test/support/companies.ts';
import { agree, built, fastest, node, qoffer, report } from './timing.ts';

/** Gives `work` a simulated company's workspace, with a table of one draft offer in it. */
function withWorkspace(sizes, work) {
  const folder = mkdtempSync(join(tmpdir(), 'qoffer-bench-'));
  const files = {
    ...companyFiles(simulateCompany({ seed: 1, ...sizes }).company),
    'draft.csv': 'job_family,job_level,location,salary\nFamily 1,L3,City 1,90000',
  };
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content));
  }
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function requisitions() {
  withWorkspace({ offers: 20_000, requisitions: 2000 }, (folder) => {
    const { seconds, json } = qoffer(1, 'run', folder);
    agree('every requisition has a package', json.recommendations.length === 2000);
    report(
      '`run` on 2,000 requisitions and 20,000 past offers',
      `${seconds.toFixed(1)} s`,
      'at most 60 s',
      seconds <= 60,
    );
  });
}

export function predict() {
  withWorkspace({ offers: 750 }, (folder) => {
    qoffer(1, 'run', folder);
    const time = (...args) => fastest(7, () => node(args)).seconds;
    const ratio = time(built('qoffer.js'), 'predict', folder, join(folder, 'draft.csv')) / time('-e', '');
    report('`predict` for one offer, after a run', `${ratio.toFixed(1)} × bare node`, 'at most 5 ×', ratio <= 5);
  });
}
