import { compareFiles } from '../../formats/file-order.ts';
import { addAccount, type RowAudit } from '../company/rows.ts';
import { emptyAccount } from '../logs/merge.ts';

/** Several accounts of rows as one. The rejected rows of each are put in the order of their files and lines. */
export function sumAudits(audits: RowAudit[]): RowAudit {
  const account = emptyAccount();
  for (const audit of audits) addAccount(account, audit.account);
  return {
    account,
    rejected: audits.flatMap(({ rejected }) =>
      rejected.toSorted((a, b) => compareFiles(a.file, b.file) || a.line - b.line),
    ),
    warnings: audits.flatMap(({ warnings }) => warnings),
  };
}
