import type { LoaderAdapter } from '../loader/base/adapter.js';
import type { Join, Row } from '../loader/base/query.js';
import { checkAggregate } from './aggregates.js';
import type { Catalog } from './catalog.js';
import type { Statement } from './outputs.js';
import { keyColumns } from './parents.js';
import { existsStatement, findStatement, totalsStatement } from './statements.js';

/** Keys that travel as one parameter are bounded only for the size of the statement. */
const MAX_PACKED_KEYS = 100_000;

/** SQLite takes 32,766 parameters, and the conditions need some. */
const MAX_KEY_PARAMETERS = 10_000;

export interface SqlOrm<Db, OwnJoin extends Join> extends Pick<LoaderAdapter, 'describeColumn'> {
  readonly catalog: (db?: Db) => Catalog<OwnJoin>;
  /** Runs `select <outputs> from <from>`, and decodes each output that has a column. */
  readonly run: (db: Db, statement: Statement<unknown>) => PromiseLike<readonly Row[]>;
  /** For a database that takes few parameters. */
  readonly maxKeyParameters?: (db: Db) => number | undefined;
}

export type SqlAdapter<Db, OwnJoin extends Join> = Required<
  Pick<
    LoaderAdapter<Db, OwnJoin>,
    | 'describeColumn'
    | 'describeSortTerm'
    | 'checkAggregate'
    | 'maxKeys'
    | 'matchesKeys'
    | 'readsRanges'
    | 'find'
    | 'count'
    | 'exists'
  >
>;

/** The part of an adapter that is the same for every ORM that can run any SQL. */
export function sqlAdapter<Db, OwnJoin extends Join>(
  orm: SqlOrm<Db, OwnJoin>,
): SqlAdapter<Db, OwnJoin> {
  const { catalog, describeColumn } = orm;
  const run = async <Result>(db: Db, statement: Statement<Result>): Promise<Result> =>
    statement.read(await orm.run(db, statement));

  return {
    describeColumn,
    describeSortTerm(model, { column, via }) {
      if (via?.kind === 'count') return 'keyset';
      // A sum may be out of its column's range, and an average has no exact value.
      if (via?.kind === 'sum' || via?.kind === 'avg') return 'offset';
      const owner = via?.kind === 'edge' ? via.model : (via?.steps.at(-1)?.model ?? model);
      return describeColumn(owner, column).type ? 'keyset' : 'offset';
    },
    checkAggregate(model, { name, column }) {
      checkAggregate(name, catalog().table(model, false).column(column), `${model.name}.${column}`);
    },
    maxKeys(columns, { model, parents }, db) {
      const most = Math.floor((orm.maxKeyParameters?.(db) ?? MAX_KEY_PARAMETERS) / columns);
      if (!parents || parents.keys.length <= most) return most;
      const keys = { ...keyColumns(catalog(db), model, parents.join), keys: parents.keys };
      return catalog(db).dialect.packsKeys(keys) ? MAX_PACKED_KEYS : most;
    },
    matchesKeys: () => true,
    // In a union, MySQL turns an enum into text, which has another order.
    readsRanges: ({ model, orderBy }) =>
      orderBy.every(({ column, via }) => via ?? !describeColumn(model, column).isSortOnly),
    find: async (db, query) => run(db, findStatement(catalog(db), query)),
    count: async (db, query) => run(db, totalsStatement(catalog(db), query)),
    exists: async (db, query) => run(db, existsStatement(catalog(db), query)),
  };
}
