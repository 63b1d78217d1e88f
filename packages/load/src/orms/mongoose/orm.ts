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
  readonly collection: Collection;
  readonly base: {
    readonly version: string;
    readonly Schema: new (paths: object) => Schema;
    readonly Document: new (values: Row, schema: Schema) => Row;
    trusted(operators: Condition): Condition;
  };
  readonly Query: new (...inputs: unknown[]) => FindQuery;
  find(filter: Condition): FindQuery;
  aggregate(pipeline: readonly object[], options: object): PromiseLike<Row[]>;
  hydrate(values: Row): Row;
}

/** Its methods return a promise of the cursor while Mongoose waits for the connection. */
export interface Collection {
  readonly name: string;
  find(filter: Condition, options: object): Cursor | Promise<Cursor>;
  aggregate(pipeline: readonly object[], options: object): Cursor | Promise<Cursor>;
}

export interface Cursor {
  toArray(): Promise<Row[]>;
}

export type Projection = Readonly<Record<string, unknown>>;

export interface FindOptions {
  readonly projection?: Projection | undefined;
  readonly sort?: Readonly<Record<string, unknown>> | undefined;
  readonly limit?: number | undefined;
  readonly skip?: number | undefined;
  readonly [other: string]: unknown;
}

export interface FindQuery {
  setOptions(options: object): this;
  getOptions(): FindOptions;
  mongooseOptions(): { readonly populate?: Readonly<Record<string, PopulateOptions>> };
  getFilter(): Condition;
  setQuery(filter: Condition): void;
  select(paths: unknown): this;
  projection(paths?: Projection): Projection | undefined;
  sort(order: unknown): this;
  cast(model: MongooseModel, filter: Condition): Condition;
  exec(): Promise<Row[]>;
  cursor(): {
    once(event: 'cursor' | 'error', listener: (value: unknown) => void): unknown;
    close(): Promise<void>;
  };
}

export interface PopulateOptions extends ListOptions {
  readonly select?: unknown;
  readonly transform?: unknown;
  readonly populate?: readonly PopulateOptions[];
  readonly options?: ListOptions;
}

export interface Schema {
  readonly paths: Readonly<Record<string, SchemaType>>;
  readonly virtuals: Readonly<Record<string, Virtual>>;
  /** The path that each alias stands for. */
  readonly aliases: Readonly<Record<string, string>>;
  readonly options: { readonly id?: boolean };
  readonly discriminators?: Readonly<Record<string, Schema>>;
  readonly discriminatorMapping?: { readonly key: string; readonly value: unknown };
}

export interface SchemaType {
  readonly instance: string;
  readonly options: {
    readonly ref?: unknown;
    readonly select?: boolean;
    readonly get?: unknown;
    readonly default?: unknown;
  };
  /** That of a subdocument, or of an array of them. */
  readonly schema?: Schema;
  /** The type of an array's items. Mongoose 8 calls it `caster`. */
  readonly embeddedSchemaType?: SchemaType;
  readonly caster?: SchemaType;
  cast(value: unknown): unknown;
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
