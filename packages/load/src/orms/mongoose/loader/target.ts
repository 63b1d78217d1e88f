import type { Running } from '../../../loader/base/adapter.js';
import type { Reader } from '../hooks.js';
import type { MongooseModel, Session } from '../orm.js';

/** MongoDB's first batch has 101 documents by default, and the rest would take another round trip. */
export const BATCH_SIZE = 100_000;

/** The model that a statement reads, on the request's connection. */
export interface Target extends Reader {
  readonly model: MongooseModel;
  readonly session: Session | undefined;
  readonly running: Running;
  /** Another model, for the same statement. An embedded model gives the one that holds it. */
  readonly other: (modelName: string) => Target & { readonly prefix: string };
}

/** A hook has asked for something that the loader cannot do. The message is for the developer. */
export class HookConflict extends Error {}
