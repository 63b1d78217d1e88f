// Describes entities to `sql/`. TypeORM itself writes each table's name, its conditions for soft
// deletes and inheritance, and the user's conditions.
import type { DataSource, EntityManager, EntityMetadata, SelectQueryBuilder } from 'typeorm';
import type { Row } from '../../../loader/base/adapter.js';
import type { Model } from '../../../model/model.js';
import { joinTable } from '../../../sql/catalog.js';
import type { Catalog, Column as SqlColumn, JoinTable } from '../../../sql/catalog.js';
import type { Table as SqlTable } from '../../../sql/catalog.js';
import type { Dialect } from '../../../sql/dialects/dialect.js';
import { raw, sql, tuple } from '../../../sql/fragment.js';
import type { Sql } from '../../../sql/fragment.js';
import { kindOf } from '../../../sql/sql-types.js';
import { splitSql } from '../internals.js';
import { dialectOf, fromProperty, sqlTypeOf } from './column-facts.js';
import type { TypeOrmJoin } from './joins.js';
import { fromText } from './parameters.js';
import { pathsOf } from './tables.js';
import type { Column, Table } from './tables.js';
import { NO_ROWS, prepareWhere } from './where.js';

export interface EntityColumn extends SqlColumn {
  readonly metadata: Column;
}

export interface EntityTable extends SqlTable {
  column(name: string): EntityColumn;
}

/** It serves one statement, since the manager decides where the tables are. */
export class EntityCatalog implements Catalog<TypeOrmJoin> {
  readonly dialect: Dialect;

  constructor(
    readonly dataSource: DataSource,
    readonly tables: ReadonlyMap<string, Table>,
    readonly manager: EntityManager,
  ) {
    this.dialect = dialectOf(dataSource.driver);
  }

  entityOf({ name }: Model): EntityMetadata {
    return (this.tables.get(name) as Table).entity;
  }

  /** The alias is the entity's name, as in `find`. */
  builderOf({ target, name }: EntityMetadata): SelectQueryBuilder<Row> {
    return this.manager.createQueryBuilder<Row>(target, name).setOption('disable-global-order');
  }

  table(model: Model, withDeleted: boolean): EntityTable {
    return this.#tableOf(this.entityOf(model), withDeleted);
  }

  joinTable({ joinTable: through }: TypeOrmJoin): JoinTable | undefined {
    if (!through) return undefined;
    const { entity, withDeleted = false } = through;
    return joinTable(this.#tableOf(entity, withDeleted), pathsOf(entity.primaryColumns), through);
  }

  #tableOf(entity: EntityMetadata, withDeleted: boolean): EntityTable {
    const builder = this.builderOf(entity).select('1');
    const { from, where } = splitSql(withDeleted ? builder.withDeleted() : builder);
    const columns = new Map<string, EntityColumn>();
    return {
      sql: raw(from),
      where: where ? fromText(where, builder.getParameters()) : undefined,
      column: (name) => {
        const column = columns.get(name) ?? this.#describe(entity, this.#columnOf(entity, name));
        columns.set(name, column);
        return column;
      },
      condition: (given) => this.#compile(entity, from, given as object),
    };
  }

  /** An entity's own `orderBy` may also name a relation, or a column as the database does. */
  #columnOf(entity: EntityMetadata, name: string): Column {
    const column =
      this.tables.get(entity.name)?.slots.get(name)?.column ??
      entity.findColumnWithPropertyPath(name) ??
      entity.findColumnWithDatabaseName(name);
    if (column) return column;
    throw new Error(`${entity.name}.${name} is a @RelationId, which has no column of its own.`);
  }

  #describe(entity: EntityMetadata, metadata: Column): EntityColumn {
    const { driver } = this.dataSource;
    const { query, isVirtualProperty, databaseName } = metadata;
    const alias = driver.escape(entity.name);
    const text =
      isVirtualProperty && query ? `(${query(alias)})` : `${alias}.${driver.escape(databaseName)}`;
    const sqlType = sqlTypeOf(driver, metadata);
    const fromMapping = (value: unknown): unknown => fromProperty(driver, metadata, value);
    return { sql: raw(text), sqlType, kind: kindOf(sqlType), fromMapping, metadata };
  }

  /** TypeORM compiles each condition on a builder of its own, so none can overwrite another. */
  #compile(entity: EntityMetadata, table: string, given: object): Sql {
    const where = prepareWhere(this.dataSource, entity, given);
    if (where === undefined) return raw('1 = 1');
    if (where === NO_ROWS) return raw('1 = 0');

    // After the joins are made, `withDeleted` lifts only the entity's own filter, which is elsewhere.
    const builder = this.builderOf(entity).select('1');
    builder.setFindOptions({ where, loadEagerRelations: false }).withDeleted();
    const parts = splitSql(builder);
    const parameters = builder.getParameters();
    if (parts.from === table) return fromText(parts.where || '1 = 1', parameters);

    // A condition on a relation needs a join, which must not multiply the statement's rows.
    if (!entity.primaryColumns.length) {
      throw new Error(`${entity.name} has no primary key, so its where cannot name a relation.`);
    }
    const key = entity.primaryColumns.map((column) => this.#describe(entity, column).sql);
    builder.select(key.map(({ texts }) => texts.join('')));
    return sql`${tuple(key)} in (${fromText(builder.getQuery(), parameters)})`;
  }
}
