import { EntityPropertyNotFoundError } from 'typeorm';
import type { DataSource, EntityManager, EntityMetadata, EntityTarget } from 'typeorm';
import type { LoaderAdapter } from '../../../loader/base/adapter.js';
import type { Model } from '../../../model/model.js';
import { sqlAdapter } from '../../../sql/adapter.js';
import { checkInitialized } from '../describe.js';
import { checkInternals, markOf } from '../internals.js';
import { EntityCatalog } from './catalog.js';
import { describeColumn, dialectOf, hasWindowFunctions } from './column-facts.js';
import { findRows } from './find.js';
import { describeJoin, withinTarget } from './joins.js';
import type { TypeOrmJoin } from './joins.js';
import { rowKeyOf } from './pick-rows.js';
import { createRows } from './rows.js';
import type { EntityRows } from './rows.js';
import { describeEntities, readTables } from './tables.js';
import type { Relation, Table } from './tables.js';
import { decodeTotals, runRaw } from './totals.js';
import { toCondition } from './visible.js';
import { findUndefined } from './where.js';

export function createAdapter(dataSource: DataSource): LoaderAdapter<EntityManager, TypeOrmJoin> {
  const { driver } = dataSource;
  const dialect = dialectOf(driver);
  // Both are set by `describe`, since the entities are unknown until the data source is initialized.
  let tables: ReadonlyMap<string, Table>;
  let rows: EntityRows;
  const tableOf = ({ name }: Model): Table => tables.get(name) as Table;
  const entityOf = (model: Model): EntityMetadata => tableOf(model).entity;
  const hasKey = (model: Model, join: TypeOrmJoin | undefined): boolean =>
    rowKeyOf(entityOf(model), join).length > 0;
  const catalogOn = (manager = dataSource.manager): EntityCatalog =>
    new EntityCatalog(dataSource, tables, manager);
  const shared = sqlAdapter<EntityManager, TypeOrmJoin>({
    catalog: catalogOn,
    run: runRaw,
    describeColumn: (model, name) => describeColumn(driver, tableOf(model).slots.get(name)?.column),
  });
  return {
    ...shared,
    describe() {
      checkInitialized(dataSource);
      checkInternals(dataSource);
      tables = readTables(dataSource);
      rows = createRows(driver, tables);
      return describeEntities(dataSource);
    },
    get rows() {
      return rows;
    },
    nameOfModel(model) {
      const target = model as EntityTarget<object>;
      return dataSource.hasMetadata(target) ? dataSource.getMetadata(target).name : undefined;
    },
    describeJoin(source, [first, second]) {
      const relation = tableOf(source).relations.get(first.name) as Relation;
      const onward = second && tableOf(first.target).relations.get(second.name);
      return describeJoin(dataSource.entityMetadatas, tableOf(source), relation, onward);
    },
    describeSortTerm(model, term, join, earlier) {
      if (!term.via || hasKey(model, join))
        return shared.describeSortTerm(model, term, join, earlier);
      throw new Error(`${model.name} has no @PrimaryColumn, so only its own columns can order it.`);
    },
    hasSoftDelete: (model) => entityOf(model).deleteDateColumn !== undefined,
    isDeleted(row, model) {
      const name = entityOf(model).deleteDateColumn?.propertyPath;
      return name !== undefined && rows.read(row, name, model) != null;
    },

    defaultDb: () => dataSource.manager,
    isOneConnection: (manager) => dialect.name === 'sqlite' || manager.queryRunner !== undefined,
    whyNoLimitPerParent(join, _manager, { model }) {
      if (!hasWindowFunctions(driver)) return 'MySQL 5 has no window functions';
      return hasKey(model, join) ? undefined : `${model.name} has no @PrimaryColumn`;
    },
    indexesNullFirst: dialect.indexesNullFirst,
    readsRanges: (query) => hasKey(query.model, query.parents?.join) && shared.readsRanges(query),

    find: (manager, query) =>
      findRows(catalogOn(manager), rows, withinTarget(entityOf(query.model), query)),
    async count(manager, query, running) {
      const own = withinTarget(entityOf(query.model), query);
      return decodeTotals(catalogOn(manager), query, await shared.count(manager, own, running));
    },
    exists: (manager, query, running) =>
      shared.exists(manager, withinTarget(entityOf(query.model), query), running),
    isInvalidQuery: (error) => error instanceof EntityPropertyNotFoundError,

    // TypeORM would read the properties of `Brackets`, or of an operator, as columns.
    isCondition: (where) => markOf(where) === undefined,
    toCondition: (filter, model) => toCondition(catalogOn(), filter, model),
    findUndefined: (where) => findUndefined(where),
  };
}
