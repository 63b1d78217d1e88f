import { tooLarge } from '../base/errors.js';

/** `npm run check:heap` shows that the largest responses that the defaults allow fit in 1 GB. */
const MAX_ROWS = 250_000;
const MAX_STATEMENTS = 10_000;

/** Aliases multiply a row's fields, so a response may hold only so many for each allowed row. */
const FIELDS_PER_ROW = 20;

/** The promises of a field that waits for a batch take about 1.7 KB, or 16 times a value's memory. */
export const FIELDS_PER_WAIT = 16;

/** Each error in a response takes several KB, for its stack and its path. */
const MAX_ERRORS = 10_000;

/** Limits on one request, or on one event of a subscription. */
export interface RequestLimits {
  /** The most rows in one response. A row counts once for each place. The default is 250,000. */
  readonly maxRows?: number | undefined;
  /** The most statements that one request may run. The default is 10,000. */
  readonly maxStatements?: number | undefined;
}

/** What one request has used of its limits. Once it is past one, every method that adds to one throws. */
export class Budget {
  readonly #maxRows: number;
  readonly #maxFields: number;
  readonly #maxStatements: number;
  #rows = 0;
  #fields = 0;
  #expectedFields = 0;
  #expectedRelations = 0;
  #spareRows = 0;
  #errors = 0;
  #statements = 0;
  #isRefusalShown = false;
  #refusal: Error | undefined;

  constructor({ maxRows = MAX_ROWS, maxStatements = MAX_STATEMENTS }: RequestLimits) {
    this.#maxRows = maxRows;
    this.#maxFields = FIELDS_PER_ROW * Math.max(maxRows, MAX_ROWS);
    this.#maxStatements = maxStatements;
  }

  get rowsLeft(): number {
    return this.#maxRows - this.#rows;
  }

  get isRefused(): boolean {
    return this.#refusal !== undefined;
  }

  addRows(rows: number): void {
    this.#rows += rows;
    if (this.#rows > this.#maxRows) this.refuse(this.#tooManyRows());
    this.throwIfRefused();
  }

  addFields(fields: number): void {
    this.#fields += fields;
    this.#checkFields(this.#fields);
  }

  /** These are counted apart, because `addWaitingField` counts some again when they are reached. */
  expectFields(fields: number): void {
    this.#expectedFields += fields;
    this.#checkFields(this.#expectedFields);
  }

  /** For relations that will load when the executor reaches them, and then each bring a row or a list. */
  expectRelations(relations: number): void {
    this.#expectedRelations += relations;
    if (this.#expectedRelations > Math.max(this.#maxRows, MAX_ROWS))
      this.refuse(this.#tooManyRows());
  }

  /** Whether so many more rows may be read only to be dropped in Node. If so, they are counted. */
  takeSpareRows(rows: number): boolean {
    if (this.#spareRows + rows > this.#maxRows) return false;
    this.#spareRows += rows;
    return true;
  }

  /** An error that would be in the response too many times ends the request. It does not throw. */
  addErrors(places: number, error: Error): void {
    this.#errors += places;
    if (this.#errors > MAX_ERRORS) this.#refusal ??= error;
  }

  /** The error that ended the request, for the first field that fails after it and for no other. */
  takeRefusal(): Error | undefined {
    const refusal = this.#isRefusalShown ? undefined : this.#refusal;
    this.#isRefusalShown = this.isRefused;
    return refusal;
  }

  addWaitingField(): void {
    this.addFields(FIELDS_PER_WAIT);
  }

  addStatement(): void {
    if (++this.#statements > this.#maxStatements) {
      this.refuse(tooLarge(`needs more than ${this.#maxStatements} statements`));
    }
    this.throwIfRefused();
  }

  /** The first reason stands for the rest of the request. */
  refuse(reason: Error): never {
    this.#refusal ??= reason;
    throw this.#refusal;
  }

  throwIfRefused(): void {
    if (this.#refusal) throw this.#refusal;
  }

  #tooManyRows(): Error {
    return tooLarge(`has more than ${this.#maxRows} rows`);
  }

  #checkFields(fields: number): void {
    if (fields > this.#maxFields) this.refuse(tooLarge('has too many fields in all its rows'));
    this.throwIfRefused();
  }
}
