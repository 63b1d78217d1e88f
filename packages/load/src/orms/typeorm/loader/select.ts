import type { DataSource, EntityManager, EntityMetadata, SelectQueryBuilder } from 'typeorm';
import type { Filter, Key, Query, Row } from '../../../loader/base/adapter.js';
import { dialectOf, fromProperty } from './column-facts.js';
import type { Column, Table } from './tables.js';
import { NO_ROWS, prepareWhere } from './where.js';

/** What all parts of one statement share. */
export interface Statement {
  readonly dataSource: DataSource;
  readonly manager: EntityManager;
  readonly tables: ReadonlyMap<string, Table>;
  /** By their position, which is their name. */
  readonly parameters: unknown[];
}

const PARAMETER = /:(\.\.\.)?([\w.]+)/g;

/**
 * One `select` from an entity, on TypeORM's query builder, which adds the conditions for soft
 * deletes and inheritance. The alias is the entity's name, as in `find`. Every value is a parameter.
 */
export class Select {
  readonly builder: SelectQueryBuilder<Row>;
  readonly isPostgres: boolean;

  constructor(
    readonly statement: Statement,
    readonly entity: EntityMetadata,
  ) {
    this.builder = statement.manager
      .createQueryBuilder<Row>(entity.target, entity.name)
      .setOption('disable-global-order');
    this.isPostgres = dialectOf(statement.dataSource.driver) === 'postgres';
  }

  /** The builder of the outermost `select`, with the parameters of all its parts. */
  finish(): SelectQueryBuilder<Row> {
    this.statement.parameters.forEach((value, index) =>
      this.builder.setParameter(`_${index}`, value),
    );
    return this.builder;
  }

  toSubquery(): string {
    return `(${this.adopt(this.builder.getQuery())})`;
  }

  columnNamed(name: string): Column {
    const column = this.statement.tables.get(this.entity.name)?.slots.get(name)?.column;
    if (column) return column;
    throw new Error(`${this.entity.name}.${name} is a @RelationId with no column to sort by.`);
  }

  sqlOf({ query, isVirtualProperty, databaseName }: Column): string {
    const alias = this.escape(this.entity.name);
    return isVirtualProperty && query
      ? `(${query(alias)})`
      : `${alias}.${this.escape(databaseName)}`;
  }

  escape(name: string): string {
    return this.statement.dataSource.driver.escape(name);
  }

  where(filter: Filter | undefined): this {
    if (filter) this.builder.andWhere(this.buildFilter(filter));
    return this;
  }

  /** Null sorts as the greatest value, which only PostgreSQL does by itself. */
  orderBy({ orderBy, isDefaultOrder }: Pick<Query, 'orderBy' | 'isDefaultOrder'>): this {
    if (isDefaultOrder && orderBy.length) this.orderAsEntityDoes();
    for (const { column, isDescending, isNullable } of orderBy) {
      const sql = this.sqlOf(this.columnNamed(column));
      const direction = isDescending ? 'DESC' : 'ASC';
      if (isNullable && !this.isPostgres) this.builder.addOrderBy(`${sql} IS NULL`, direction);
      this.builder.addOrderBy(sql, direction);
    }
    return this;
  }

  /** MySQL takes no offset without a limit. */
  range(limit: number | undefined, offset: number): this {
    if (offset > 0) this.builder.limit(limit ?? Number.MAX_SAFE_INTEGER).offset(offset);
    else this.builder.limit(limit);
    return this;
  }

  /** On PostgreSQL each column's values are one array, so no number of keys is too many. */
  isIn(columns: readonly Column[], keys: readonly Key[]): string {
    const sql = this.tuple(columns);
    if (columns.length === 1) {
      const values = this.bind(keys.map(([value]) => value));
      return this.isPostgres ? `${sql} = ANY(:${values})` : `${sql} IN (:...${values})`;
    }
    if (this.isPostgres)
      return `${sql} IN (SELECT * FROM ${this.unnest(this.entity, columns, keys)})`;
    return `${sql} IN (${keys.map((key) => `(:...${this.bind(key)})`).join(', ')})`;
  }

  /** The keys as a PostgreSQL table. The empty subquery gives each array its column's type. */
  unnest({ tablePath }: EntityMetadata, columns: readonly Column[], keys: readonly Key[]): string {
    const table = tablePath
      .split('.')
      .map((name) => this.escape(name))
      .join('.');
    const arrays = columns.map(({ databaseName }, index) => {
      const values = this.bind(keys.map((key) => key[index]));
      return `ARRAY(SELECT ${this.escape(databaseName)} FROM ${table} WHERE false) || :${values}`;
    });
    return `unnest(${arrays.join(', ')})`;
  }

  tuple(columns: readonly Column[]): string {
    const sql = columns.map((column) => this.sqlOf(column)).join(', ');
    return columns.length === 1 ? sql : `(${sql})`;
  }

  private orderAsEntityDoes(): void {
    for (const [name, given] of Object.entries(this.entity.orderBy ?? {})) {
      const { order, nulls } =
        typeof given === 'string' ? { order: given, nulls: undefined } : given;
      this.builder.addOrderBy(`${this.entity.name}.${name}`, order, nulls);
    }
  }

  private buildFilter(filter: Filter): string {
    switch (filter.op) {
      case 'and':
      case 'or': {
        const parts = filter.filters.map((inner) => this.buildFilter(inner));
        return `(${parts.join(` ${filter.op.toUpperCase()} `)})`;
      }
      case 'where':
        return this.buildWhere(filter.where as object);
      case 'in':
        return this.isIn(
          filter.columns.map((name) => this.columnNamed(name)),
          filter.keys,
        );
      case 'null':
        return `${this.sqlOf(this.columnNamed(filter.column))} IS NULL`;
      case 'notNull':
        return `${this.sqlOf(this.columnNamed(filter.column))} IS NOT NULL`;
      default: {
        const { op, value } = filter;
        const column = this.columnNamed(filter.column);
        // An equality is from the mapping's `when`, and any other comparison is from a cursor.
        const { driver } = this.statement.dataSource;
        const bound = this.bind(op === '=' ? fromProperty(driver, column, value) : value);
        return `${this.sqlOf(column)} ${op} :${bound}`;
      }
    }
  }

  /** TypeORM compiles each condition on a builder of its own, so none can overwrite another. */
  private buildWhere(given: object): string {
    const allowsNull = this.statement.dataSource.options.invalidWhereValuesBehavior?.null;
    const where = prepareWhere(this.entity, given, allowsNull !== undefined);
    if (where === undefined) return '1 = 1';
    if (where === NO_ROWS) return '1 = 0';

    const own = new Select(this.statement, this.entity);
    own.builder.setFindOptions({ where, loadEagerRelations: false });
    const { wheres, joinAttributes } = own.builder.expressionMap;
    if (!joinAttributes.length) {
      const parts = wheres.map(({ condition }) => condition as string);
      return parts.length ? `(${own.adopt(parts.join(' AND '))})` : '1 = 1';
    }
    // A condition on a relation needs a join, which must not multiply the statement's rows.
    const { primaryColumns } = this.entity;
    if (!primaryColumns.length) {
      throw new Error(
        `${this.entity.name} has no primary key, so its where cannot name a relation.`,
      );
    }
    own.builder.select(primaryColumns.map((column) => own.sqlOf(column)));
    return `${this.tuple(primaryColumns)} IN ${own.toSubquery()}`;
  }

  /** Returns the parameter's name. */
  private bind(value: unknown): string {
    return `_${this.statement.parameters.push(value) - 1}`;
  }

  /** Moves this builder's parameters to the statement, under names that no other part has. */
  private adopt(sql: string): string {
    const own = this.builder.getParameters();
    return sql.replace(PARAMETER, (text, spread: string | undefined, name: string) =>
      Object.hasOwn(own, name) ? `:${spread ?? ''}${this.bind(own[name])}` : text,
    );
  }
}
