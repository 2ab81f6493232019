import { InputError } from '../../shared/errors.ts';
import { readBackOf } from '../../shared/results/read-back.ts';
import { readCompany } from '../../shared/services/read-company.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import type { InitResult } from './init-result.ts';

/** Reads a workspace's tables as a run would. */
export async function readBack(workspace: string): Promise<Pick<InitResult, 'understood' | 'problems'>> {
  try {
    const { company, settings } = await readCompany(new FolderStore(workspace));
    return { understood: readBackOf(company, settings), problems: [] };
  } catch (error) {
    if (error instanceof InputError) return { understood: null, problems: error.problems };
    throw error;
  }
}
