// Which database an entity manager talks to, and how to run a statement on it.
import type { Row } from '../../../loader/base/adapter.js';
import type { Dialect } from '../../../sql/dialects/dialect.js';
import { mysql } from '../../../sql/dialects/mysql.js';
import { postgres } from '../../../sql/dialects/postgres.js';
import { sqlServer } from '../../../sql/dialects/sql-server.js';
import { sqlite } from '../../../sql/dialects/sqlite.js';
import { toText } from '../../../sql/fragment.js';
import type { Sql } from '../../../sql/fragment.js';
import type { Manager, Platform, QueryBuilder } from '../orm.js';

/** By the type of a boolean column, which differs in each, since a bundler renames classes. */
const DIALECTS: Readonly<Record<string, Dialect>> = {
  'tinyint(1)': mysql,
  integer: sqlite,
  bit: sqlServer,
};

/** SQL with a `?` for each parameter, as MikroORM writes it. It can be a part of an `Sql`. */
export class Compiled {
  constructor(
    public text = '',
    public params: readonly unknown[] = [],
  ) {}
}

export function dialectOf(platform: Platform): Dialect {
  return DIALECTS[platform.getBooleanTypeDeclarationSQL()] ?? postgres;
}

export function compileBuilder(builder: QueryBuilder): Compiled {
  const legacy = builder.getKnexQuery?.().toSQL();
  if (legacy) return new Compiled(legacy.sql, legacy.bindings);
  const { sql, params } = builder.toQuery();
  return new Compiled(sql, params);
}

export function compile(fragment: Sql): Compiled {
  const params: (readonly unknown[])[] = [];
  const text = toText(fragment, (part) => {
    params.push(part instanceof Compiled ? part.params : [part]);
    return part instanceof Compiled ? part.text : '?';
  });
  return new Compiled(text, params.flat());
}

/** Runs it on a replica wherever `em.find` would. */
export async function execute(em: Manager, { text, params }: Compiled): Promise<Row[]> {
  const hasReplicas = Boolean((em.config.get('replicas') as unknown[] | undefined)?.length);
  if (!hasReplicas || !em.config.get('preferReadReplicas') || em.isInTransaction()) {
    return em.execute(text, params);
  }
  // A session context applies only in `em.execute`, which before that knew no replicas.
  if (em.getSessionContext) return em.execute(text, params, { connectionType: 'read' });
  try {
    return await em.getConnection('read').execute(text, params);
  } catch (error) {
    throw em.getDriver().convertException(error);
  }
}
