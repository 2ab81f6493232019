import { writeFileSync } from 'node:fs';
import { explainRefusal, FINGERPRINT_FILE, readFingerprint, takeFingerprint } from './release/fingerprint.ts';

const [recorded, today] = [readFingerprint(), await takeFingerprint()];
const refusal = recorded && explainRefusal(recorded, today);
if (refusal) {
  console.error(refusal);
  process.exitCode = 1;
} else {
  writeFileSync(FINGERPRINT_FILE, `${JSON.stringify(today, null, 2)}\n`);
  console.log(`Wrote ${FINGERPRINT_FILE} at version ${today.version}.`);
}
