import type { Query, SQL } from 'drizzle-orm';
import { driverWith, postgresJsDriver } from '../sql/driver.js';
import type { Driver, ParserOf } from '../sql/driver.js';

/** What is used of a Drizzle database or transaction, whatever its driver. */
export interface Executor {
  execute(query: SQL): PromiseLike<unknown>;
}

type Parsers = Readonly<Record<number, ReturnType<ParserOf>>>;

type Decode = (value: unknown) => unknown;

/** What is used of Drizzle's session, much of which its types keep private. */
export interface Session {
  readonly client?: { readonly parsers?: Parsers };
  readonly dialect: {
    escapeName(name: string): string;
    escapeParam(index: number): string;
    sqlToQuery(query: SQL): Query;
    /** Only in Drizzle 0.x. */
    readonly casing?: { convert(key: string): string };
    /** Only in Drizzle 1.0, where built-in types are decoded here and not by their columns. */
    readonly codecs?: { get(column: object, step: 'normalizeInJson'): Decode | undefined };
  };
  prepareQuery(query: Query, ...options: unknown[]): PreparedQuery;
}

interface PreparedQuery {
  execute(): Promise<unknown>;
  /** Only in Drizzle 0.x. */
  readonly rawQueryConfig?: QueryConfig;
  /** Only in Drizzle 1.0. */
  readonly executor?: (params: unknown[]) => Promise<unknown>;
}

/** Drizzle overrides some parsers with each query, in the form that its driver takes. */
interface QueryConfig {
  readonly types?: { readonly getTypeParser: ParserOf };
  readonly parsers?: Parsers;
}

export interface DrizzleDriver extends Driver {
  /** How Drizzle 1.0 decodes a type inside JSON, by the name of its codec. */
  readonly jsonDecoder: (name: string | undefined) => Decode | undefined;
}

/** The types that Drizzle 1.0 reads as text on every driver: times, intervals, and `numeric[]`. */
const TEXT_OIDS = new Set([1082, 1114, 1115, 1182, 1184, 1185, 1186, 1187, 1231]);

export function isDrizzle1({ dialect }: Session): boolean {
  return !!dialect.codecs;
}

export function unsupportedVersion(): Error {
  return new TypeError(
    '@graphql-selected/orm/drizzle cannot read this version of drizzle-orm. Install 0.44, 0.45, or 1.0 from 1.0.0-rc.6 on.',
  );
}

/** Runs a query as `db.execute` does, but under a name if one is given. */
export function executeNamed(
  session: Session,
  query: Query,
  name: string | undefined,
): Promise<unknown> {
  const prepared = isDrizzle1(session)
    ? session.prepareQuery(query, 'raw', name ?? false)
    : session.prepareQuery(query, undefined, name, false);
  return prepared.execute();
}

export function driverOf(session: Session): DrizzleDriver {
  const { client, dialect } = session;
  const driver = postgresJsDriver(client) ?? driverWith(parsersOf(session));
  const { codecs } = dialect;
  if (!codecs) return { ...driver, jsonDecoder: () => undefined };
  return {
    ...driver,
    parse: (text, oid) => (TEXT_OIDS.has(oid) ? text : driver.parse(text, oid)),
    jsonDecoder: (codec) => codecs.get({ codec }, 'normalizeInJson'),
  };
}

function parsersOf(session: Session): ParserOf | undefined {
  const { types, parsers } = queryConfigOf(session) ?? {};
  return parsers ? (oid) => parsers[oid] ?? session.client?.parsers?.[oid] : types?.getTypeParser;
}

function queryConfigOf(session: Session): QueryConfig | undefined {
  const query = { sql: '', params: [] };
  if (!isDrizzle1(session)) {
    return session.prepareQuery(query, undefined, undefined, false).rawQueryConfig;
  }
  // Drizzle 1.0 shows its parsers only to the client that runs a query, so a stand-in client asks.
  let config: QueryConfig | undefined;
  const client = {
    query(first: QueryConfig | string, _params: unknown, last?: QueryConfig): Promise<object> {
      config = typeof first === 'string' ? last : first;
      return Promise.resolve({ rows: [] });
    },
  };
  const standIn = Object.create(session, { client: { value: client } }) as Session;
  const ask = (): unknown => standIn.prepareQuery(query, 'arrays', false, () => []).executor?.([]);
  // Another driver's session calls a method that the stand-in lacks.
  void new Promise((resolve) => resolve(ask())).catch(() => undefined);
  return config;
}
