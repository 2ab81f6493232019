import { type SimulatedCompany, simulateCompany } from './advice/company.ts';
import { studyCycles } from './advice/cycles.ts';
import { studyFirstAdvice } from './advice/first-advice.ts';
import { studyNegotiation } from './advice/negotiation.ts';

// Scores qoffer's advice by its true loss, on simulated companies whose truth is not qoffer's model.

const PARTS: Record<string, (companies: SimulatedCompany[]) => Promise<void>> = {
  advice: studyFirstAdvice,
  negotiation: studyNegotiation,
  cycles: studyCycles,
};

/** The cycles are slow, so they follow only this many companies unless they are asked for by name. */
const FOLLOWED = 36;

const [count, first] = [Number(process.argv[2] ?? 240), Number(process.argv[3] ?? 10_000)];
const names = process.argv[4] === undefined ? Object.keys(PARTS) : [process.argv[4]];
if (
  !(Number.isInteger(count) && count > 0 && Number.isInteger(first) && first >= 0 && Object.hasOwn(PARTS, names[0]))
) {
  console.error(`Usage: node bench/advice-study.ts [companies] [first seed] [${Object.keys(PARTS).join(' | ')}]`);
  process.exit(2);
}

console.log(`${count} simulated companies, from seed ${first}. Gains are shares of yearly reference pay.`);
console.log('Each figure has its standard error over companies, and their number.');
const companies = Array.from({ length: count }, (_, k) => simulateCompany(first + k));
for (const name of names)
  await PARTS[name](name === 'cycles' && names.length > 1 ? companies.slice(0, FOLLOWED) : companies);
