import type { LimitName } from './case.ts';
import { COMPANY_CASES } from './company-cases.ts';
import { FILE_CASES } from './file-cases.ts';
import { LOG_CASES } from './log-cases.ts';
import { MARKET_CASES } from './market-cases.ts';
import { WAREHOUSE_CASES } from './warehouse-cases.ts';
import { WEIGHT_CASES } from './weight-cases.ts';

const ALL = { ...FILE_CASES, ...LOG_CASES, ...COMPANY_CASES, ...WAREHOUSE_CASES, ...MARKET_CASES, ...WEIGHT_CASES };

type Reached = (typeof ALL)[keyof typeof ALL]['reaches'][number];

/** The type checker names here any entry of LIMITS that no case reaches. */
export const CASES: typeof ALL & Record<Exclude<LimitName, Reached>, 'needs a case'> = ALL;
