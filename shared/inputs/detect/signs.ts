import type { Folder } from '../kinds/names.ts';
import { type Concept, HEADERS } from './headers.ts';
import { findColumn, isOfferedPay, isPay, isText, type Test } from './matching.ts';
import { type Column, type Export, wordsOf } from './profile.ts';

/** The questions by which a table is told to be of one kind or another. */
export class Signs {
  readonly table: Export;
  private readonly hints: Record<Folder, { nameHint?: RegExp }>;

  constructor(table: Export, hints: Signs['hints']) {
    this.table = table;
    this.hints = hints;
  }

  find(concept: Concept, fits?: Test): Column | undefined {
    return findColumn(this.table.columns, concept, fits);
  }

  /** Whether the name of the sheet, or else of the file, suggests this kind. */
  hinted(kind: Folder): boolean {
    const { sheet, source } = this.table;
    return this.hints[kind].nameHint?.test(wordsOf(sheet ?? source.name.replace(/^.*[/\\]/, ''))) ?? false;
  }

  get person(): Column | undefined {
    return this.find(HEADERS.application) ?? this.find(HEADERS.candidate) ?? this.find(HEADERS.candidateName, isText);
  }

  get salary(): Column | undefined {
    return this.find(HEADERS.salary, isPay);
  }

  get offeredPay(): Column | undefined {
    return this.find(HEADERS.salary, isOfferedPay) ?? this.find(HEADERS.totalPay, isOfferedPay);
  }

  /** An offer has an employee's id only once it is accepted. */
  get listsEmployees(): boolean {
    return this.find(HEADERS.employee)?.filled === this.table.rows;
  }

  /** Whether several rows share a requisition, or else a role. */
  get isPooled(): boolean {
    const requisition = this.find(HEADERS.requisition) ?? this.find(HEADERS.family);
    return requisition !== undefined && !requisition.unique;
  }

  get hasJob(): boolean {
    return Boolean(this.find(HEADERS.family) ?? this.find(HEADERS.level));
  }
}
