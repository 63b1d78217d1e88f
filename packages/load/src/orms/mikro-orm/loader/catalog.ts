// The tables of one statement. Only MikroORM can compile a user's condition, so each place where a
// query reads an entity gets a table of its own, with those conditions inside.
import type {
  CountQuery,
  Filter,
  Operand,
  Query,
  Step,
  Via,
} from '../../../loader/base/adapter.js';
import { allOf } from '../../../loader/base/conditions.js';
import type { Model } from '../../../model/model.js';
import type { Catalog, JoinTable } from '../../../sql/catalog.js';
import type { Dialect } from '../../../sql/dialects/dialect.js';
import type { Entity, Manager } from '../orm.js';
import { dialectOf } from './database.js';
import { relationOf } from './joins.js';
import type { MikroOrmJoin } from './joins.js';
import { EntityTable } from './table.js';
import type { VisibleRows } from './visible-rows.js';

export interface Settings {
  readonly entityOf: (model: Model) => Entity;
  readonly softDeleteFilter: string | undefined;
}

export class EntityCatalog implements Catalog<MikroOrmJoin> {
  readonly dialect: Dialect;
  private readonly all: EntityTable[] = [];
  private readonly tables = new Map<Model, EntityTable>();
  private readonly joinTables = new Map<MikroOrmJoin, JoinTable>();
  private readonly vias = new Map<Via, Via>();

  constructor(
    readonly em: Manager,
    private readonly settings: Settings,
  ) {
    this.dialect = dialectOf(em.getPlatform());
  }

  table(model: Model): EntityTable {
    return this.tables.get(model) as EntityTable;
  }

  joinTable(join: MikroOrmJoin): JoinTable | undefined {
    return this.joinTables.get(join);
  }

  /** The query for `sql/`. Its model and join are copies that stand for its tables. */
  open<Own extends CountQuery<MikroOrmJoin>>(query: Own): Own {
    const { model, filter, parents, withDeleted } = query;
    const { to = [], through } = parents?.join ?? {};
    const relation = relationOf(parents?.join);
    const entity = this.settings.entityOf(model);
    const lifted = withDeleted ? this.settings.softDeleteFilter : undefined;
    const target = this.addTable({ entity, filter, relation, lifted }, through?.targetKey ?? to);
    const opened = { ...query, model: { ...model }, filter: target.filter };
    this.tables.set(opened.model, target.table);
    if (!parents || !through) return opened;

    const rows = { ...through, filter: parents.through, isUnfiltered: !through.relation };
    const links = this.addTable(rows, [...through.toParent, ...through.toTarget]);
    const join = { ...parents.join };
    this.joinTables.set(join, { ...through, table: links.table });
    return { ...opened, parents: { ...parents, join, through: links.filter } };
  }

  /** The same for a query of rows, whose order may read other tables. */
  openSorted(query: Query<MikroOrmJoin>): Query<MikroOrmJoin> {
    return {
      ...this.open(query),
      orderBy: query.orderBy.map((term) => this.openOperand(term)),
      ranges: query.ranges?.map(({ filter, orderBy }) => ({
        filter: this.openFilter(filter),
        orderBy: orderBy.map((term) => this.openOperand(term)),
      })),
    };
  }

  /** Call it after `sql/` has built the statement. */
  async finish(): Promise<void> {
    for (const table of this.all) await table.finish();
  }

  /** Returns the part of the filter that is left for `sql/`. */
  private addTable(
    rows: VisibleRows,
    joined: readonly string[],
  ): { table: EntityTable; filter: Filter | undefined } {
    const parts = conjunctsOf(rows.filter);
    const table = new EntityTable(
      this.em,
      { ...rows, filter: allOf(...parts.filter(needsOrm)) },
      joined,
    );
    this.all.push(table);
    const others = parts.filter((part) => !needsOrm(part));
    return { table, filter: allOf(...others.map((part) => this.openFilter(part))) };
  }

  private openFilter(filter: Filter): Filter {
    if ('column' in filter) return this.openOperand(filter);
    if (!('filters' in filter)) return filter;
    return { ...filter, filters: filter.filters.map((one) => this.openFilter(one)) };
  }

  private openOperand<Own extends Operand>(operand: Own): Own {
    const { via } = operand;
    if (!via || via.kind === 'edge') return operand;
    if (!this.vias.has(via)) {
      this.vias.set(via, { ...via, steps: via.steps.map((step) => this.openStep(step)) });
    }
    return { ...operand, via: this.vias.get(via) };
  }

  private openStep(step: Step<MikroOrmJoin>): Step<MikroOrmJoin> {
    const { join, through } = step;
    const { model, filter, parents } = this.open({ ...step, parents: { join, through, keys: [] } });
    return { ...step, model, filter, join: parents.join, through: parents.through };
  }
}

function conjunctsOf(filter: Filter | undefined): readonly Filter[] {
  if (!filter) return [];
  return filter.op === 'and' ? filter.filters.flatMap(conjunctsOf) : [filter];
}

/** Whether it has a condition of the user's, or a value in the entity's form, as that of `when`. */
function needsOrm(filter: Filter): boolean {
  if ('filters' in filter) return filter.filters.some(needsOrm);
  return filter.op === 'where' || (filter.op === '=' && !filter.isPosition);
}
