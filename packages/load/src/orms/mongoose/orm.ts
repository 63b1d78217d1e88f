// The parts of Mongoose 8 and 9 that are used here. Nothing is imported from it, since the user's
// models bring their own copy.
import type { Row } from '../../loader/base/adapter.js';

export type Condition = Record<string, unknown>;

export interface Connection {
  readonly models: Readonly<Record<string, MongooseModel>>;
  model(name: string): MongooseModel;
}

export interface Session {
  endSession(): unknown;
}

export interface MongooseModel {
  readonly modelName: string;
  readonly baseModelName?: string;
  readonly schema: Schema;
  readonly base: { trusted(operators: Condition): Condition };
  find(filter: Condition): FindQuery;
  aggregate(pipeline: readonly object[], options: object): PromiseLike<Row[]>;
  hydrate(values: Row): Row;
}

export interface FindQuery {
  setOptions(options: object): this;
  getOptions(): Record<string, unknown>;
  sort(order: unknown): this;
  cast(model: MongooseModel): Condition;
  error(): Error | null | undefined;
  exec(): Promise<Row[]>;
  cursor(): {
    once(event: 'cursor' | 'error', listener: (value: unknown) => void): unknown;
    close(): Promise<void>;
  };
}

export interface Schema {
  readonly paths: Readonly<Record<string, SchemaType>>;
  readonly virtuals: Readonly<Record<string, Virtual>>;
  /** The path that each alias stands for. */
  readonly aliases: Readonly<Record<string, string>>;
  readonly options: { readonly id?: boolean };
  readonly discriminators?: object;
  readonly discriminatorMapping?: { readonly key: string; readonly value: unknown };
}

export interface SchemaType {
  readonly instance: string;
  readonly options: { readonly ref?: unknown; readonly select?: boolean; readonly set?: unknown };
  /** That of a subdocument, or of an array of them. */
  readonly schema?: Schema;
  /** The type of an array's items. Mongoose 8 calls it `caster`. */
  readonly embeddedSchemaType?: SchemaType;
  readonly caster?: SchemaType;
}

export interface Virtual {
  readonly options: VirtualOptions;
  applyGetters(value: undefined, row: Row): unknown;
}

export interface VirtualOptions extends ListOptions {
  readonly ref?: unknown;
  readonly localField?: unknown;
  readonly foreignField?: unknown;
  readonly justOne?: boolean;
  readonly count?: boolean;
  readonly options?: ListOptions;
}

/** What a populated virtual may say of its documents. */
export interface ListOptions {
  readonly match?: unknown;
  readonly sort?: unknown;
  readonly skip?: number;
  readonly limit?: number;
  readonly perDocumentLimit?: number;
}

/** Takes the Mongoose instance, which stands for its default connection, or another connection. */
export function connectionOf(orm: unknown, caller: string): Connection {
  const given = orm as (Partial<Connection> & { connection?: Connection }) | undefined;
  const connection = given?.connection ?? given;
  if (!connection?.models || typeof connection.model !== 'function') {
    throw new TypeError(`${caller} takes the Mongoose instance, or one of its connections.`);
  }
  return connection as Connection;
}
