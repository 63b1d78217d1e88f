// One statement for each query. MikroORM writes a subquery for each entity, with its filters and
// formulas. `sql/` adds what `em.find` lacks: limits and totals for each parent, and exact positions.
import type {
  Counted,
  CountQuery,
  Found,
  Key,
  Query,
  Row,
  Running,
  TotalsQuery,
} from '../../../loader/base/adapter.js';
import { raw } from '../../../sql/fragment.js';
import { printStatement } from '../../../sql/outputs.js';
import type { Statement } from '../../../sql/outputs.js';
import { existsStatement, findStatement, totalsStatement } from '../../../sql/statements.js';
import { autoFlush, currentManager } from '../internals.js';
import type { Manager } from '../orm.js';
import { EntityCatalog } from './catalog.js';
import type { Settings } from './catalog.js';
import { compile, execute } from './database.js';
import { fullOrder } from './declared-order.js';
import { buildEntities, project } from './entities.js';
import { selectData } from './entity-data.js';
import type { MikroOrmJoin } from './joins.js';
import { toPosition, toProperty } from './values.js';
import type { Operand } from './values.js';

export async function findRows(
  db: Manager,
  settings: Settings,
  query: Query<MikroOrmJoin>,
  { warn }: Running,
): Promise<Found[]> {
  const catalog = await openCatalog(db, settings, query);
  const { em } = catalog;
  const entity = settings.entityOf(query.model);
  const orderBy = fullOrder(em, entity, query, warn);
  const opened = catalog.openSorted({ ...query, orderBy });
  const projection = project(em, entity, query);
  const { columns, read } = selectData(em, catalog.table(opened.model), entity, projection);
  const found = await run(catalog, findStatement(catalog, { ...opened, columns }), toPosition);
  const entities = await buildEntities(
    em,
    entity,
    projection,
    found.map(({ row }) => read(row)),
  );
  // An entity may hold changes that are not flushed, so keys and positions stay the database's.
  return found.map((one, index) => ({ ...one, row: entities[index] as Row }));
}

export async function countRows(
  db: Manager,
  settings: Settings,
  query: TotalsQuery<MikroOrmJoin>,
): Promise<Counted[]> {
  const catalog = await openCatalog(db, settings, query);
  return run(catalog, totalsStatement(catalog, catalog.open(query)), (operand, value) =>
    toProperty(catalog.em, operand, value),
  );
}

export async function findParentsWithRows(
  db: Manager,
  settings: Settings,
  query: CountQuery<MikroOrmJoin>,
): Promise<Key[]> {
  const catalog = await openCatalog(db, settings, query);
  return run(catalog, existsStatement(catalog, catalog.open(query)), toPosition);
}

async function openCatalog(
  db: Manager,
  settings: Settings,
  { model }: CountQuery,
): Promise<EntityCatalog> {
  const em = currentManager(db);
  await autoFlush(em, settings.entityOf(model));
  return new EntityCatalog(em, settings);
}

/** `decode` is for operands. The fields of an entity are left to MikroORM. */
async function run<Result>(
  catalog: EntityCatalog,
  statement: Statement<Result>,
  decode: (operand: Operand, value: unknown) => unknown,
): Promise<Result> {
  await catalog.finish();
  const results = await execute(catalog.em, compile(printStatement(statement, raw)));
  for (const { name, column } of statement.outputs) {
    if (!column || !('of' in column)) continue;
    for (const result of results) {
      if (result[name] !== null) result[name] = decode(column as Operand, result[name]);
    }
  }
  return statement.read(results);
}
