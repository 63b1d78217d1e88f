import { hash } from 'node:crypto';
import { sqlState, TRANSACTION_ABORTED } from '../errors.js';

/** Clients choose the shapes, and a connection keeps each named one, with its plan, until it closes. */
const MAX_STATEMENTS = 500;

/** What a statement takes in the server's memory grows with its text. */
const MAX_TOTAL_LENGTH = 500_000;
const MAX_LENGTH = MAX_TOTAL_LENGTH / 10;

/** How many statements that have run once are remembered. */
const MAX_CANDIDATES = 2000;

/** What a statement fails with if its parameters have the wrong types, or types that were dropped. */
const WRONG_TYPES = /^(42883|42804|42846|42704|XX000)$/;

/** So does one whose parameter was an enum or a UUID, but a client's bad value has this code too. */
const UNREADABLE_VALUE = '22P02';

/** Runs a statement's text, under a name if it is to be prepared. */
type Execute<Result> = (text: string, name: string | undefined) => Promise<Result>;

/**
 * Decides which statements a pool's connections prepare. A name is never taken back, because not
 * every driver can close a statement. So one is given only to a statement that runs a second time,
 * and those that come after the bounds are reached run unprepared.
 */
export class StatementNames {
  static readonly #byPool = new WeakMap<object, StatementNames>();

  /** By text, which the driver keeps too for a statement that it has prepared. */
  readonly #named = new Map<string, string>();
  /** Only the names, which are hashes. */
  readonly #candidates = new Set<string>();
  /** For each name: whether its statement has worked, or has failed in a way that may be for good. */
  readonly #outcomes = new Map<string, 'worked' | 'failed'>();
  #totalLength = 0;
  /** How many times the statements have been replaced. */
  #generation = 0;

  /** All the graphs on one pool share its bounds. */
  static of(pool: object): StatementNames {
    const names = this.#byPool.get(pool) ?? new StatementNames();
    this.#byPool.set(pool, names);
    return names;
  }

  /**
   * Runs a statement, prepared if it has a name.
   *
   * A prepared statement keeps the types of its parameters, so it fails for good once a migration
   * changes a column from text to an enum or a UUID. If it then works unprepared, all the pool's
   * statements are replaced, by adding a comment to their text: postgres.js finds a statement by its text.
   */
  async run<Result>(
    statement: string,
    values: readonly unknown[],
    execute: Execute<Result>,
  ): Promise<Result> {
    const generation = this.#generation;
    const text = generation ? `${statement} /* ${generation} */` : statement;
    const name = this.nameOf(text, values);
    if (!name || this.#outcomes.get(name) === 'failed') return execute(statement, undefined);
    try {
      const result = await execute(text, name);
      this.#outcomes.set(name, 'worked');
      return result;
    } catch (error) {
      const state = sqlState(error) ?? '';
      if (!WRONG_TYPES.test(state) && state !== UNREADABLE_VALUE) throw error;
      try {
        const result = await execute(statement, undefined);
        this.#replaceAll(generation);
        return result;
      } catch (retryError) {
        if (sqlState(retryError) !== TRANSACTION_ABORTED) throw retryError;
        // A transaction allows no second try. In doubt, only this statement stops being prepared.
        const isStale = WRONG_TYPES.test(state) && this.#outcomes.get(name) === 'worked';
        if (isStale) this.#replaceAll(generation);
        else this.#outcomes.set(name, 'failed');
        throw error;
      }
    }
  }

  /** Statements that were running together may each fail, and replace the names only once. */
  #replaceAll(failedGeneration: number): void {
    if (this.#generation === failedGeneration) this.#generation++;
  }

  /** `undefined` if the statement is to run unprepared. */
  nameOf(text: string, values: readonly unknown[]): string | undefined {
    if (text.length > MAX_LENGTH) return undefined;
    // postgres.js prepares a text again for each combination of its values' types.
    const statement = values.map(typeName).join() + text;
    return this.#named.get(statement) ?? this.#admit(statement);
  }

  #admit(statement: string): string | undefined {
    const totalLength = this.#totalLength + statement.length;
    if (this.#named.size >= MAX_STATEMENTS || totalLength > MAX_TOTAL_LENGTH) return undefined;
    const name = `selected_${hash('sha256', statement, 'base64url')}`;
    if (!this.#candidates.delete(name)) {
      if (this.#candidates.size >= MAX_CANDIDATES) this.#candidates.clear();
      this.#candidates.add(name);
      return undefined;
    }
    this.#named.set(statement, name);
    this.#totalLength = totalLength;
    return name;
  }
}

function typeName(value: unknown): string | undefined {
  return Array.isArray(value) ? `${typeName(value[0])}[]` : value?.constructor?.name;
}
