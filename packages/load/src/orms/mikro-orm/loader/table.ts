// What `sql/` takes for a table is the subquery of an entity's visible rows.
import type { Column as SqlColumn, Table } from '../../../sql/catalog.js';
import { areEqual, list, raw, sql } from '../../../sql/fragment.js';
import type { Sql } from '../../../sql/fragment.js';
import { kindOf } from '../../../sql/sql-types.js';
import { isColumn } from '../describe.js';
import type { Manager, Property } from '../orm.js';
import { columnNamed, storedIn } from './columns.js';
import type { Column } from './columns.js';
import { compile, Compiled } from './database.js';
import { sqlTypeOf, toOperand } from './values.js';
import { selectVisible } from './visible-rows.js';
import type { VisibleRows } from './visible-rows.js';

/** Another entity, of which at most one row belongs to each row of the table. */
export interface Companion extends VisibleRows {
  /** The table's columns, and the companion's that equal them. */
  readonly from: readonly Column[];
  readonly to: readonly Column[];
}

/** For each field, the name of the column that has it. */
export type Fields = readonly (readonly [field: string, column: string])[];

/**
 * MikroORM's filters may be async, and `sql/` is not. So the table notes the columns that `sql/` asks
 * for, and `finish` writes the subquery afterwards.
 */
export class EntityTable implements Table {
  private readonly subquery = new Compiled();
  private readonly columns = new Map<string, SqlColumn>();
  private readonly properties: Property[] = [];
  private readonly companions: (readonly [Companion, readonly Property[]])[] = [];
  private readonly added: Sql[] = [];
  readonly sql = sql`(${this.subquery}) as t`;

  /** `joined` names the columns that are compared with another table's. */
  constructor(
    private readonly em: Manager,
    private readonly rows: VisibleRows,
    private readonly joined: readonly string[],
  ) {}

  column(name: string): SqlColumn {
    const known = this.columns.get(name);
    if (known) return known;
    const column = columnNamed(this.rows.entity, name);
    const field = this.field('t', column.field);
    const operand = toOperand(this.em.getPlatform(), column, field, this.joined.includes(name));
    this.properties.push(column.property);
    this.columns.set(name, operand);
    return operand;
  }

  condition(): never {
    throw new Error("A user's condition belongs inside the subquery.");
  }

  /** Adds columns that hold the properties as the driver returns them. */
  select(properties: readonly Property[]): Fields {
    this.properties.push(...properties);
    return this.addFields(properties, (field) => this.field('t', field));
  }

  /** The same for the properties of a companion. They are null where it has no row. */
  selectFrom(companion: Companion, properties: readonly Property[]): Fields {
    const alias = `o${this.companions.push([companion, properties]) - 1}`;
    this.properties.push(...companion.from.map(({ property }) => property));
    return this.addFields(properties, (field) => {
      const name = raw(`_added${this.added.length}`);
      this.added.push(sql`${this.field(alias, field)} as ${name}`);
      return sql`t.${name}`;
    });
  }

  async finish(): Promise<void> {
    const { em, properties } = this;
    // A count asks for no column, and a subquery needs one.
    const all = properties.length
      ? properties
      : this.rows.entity.props.filter(isColumn).slice(0, 1);
    const rows = await selectVisible(em, this.rows, all);
    const joins: Sql[] = [];
    for (const [index, [companion, wanted]] of this.companions.entries()) {
      const { from, to } = companion;
      const own = await selectVisible(em, companion, [...wanted, ...to.map((one) => one.property)]);
      const on = areEqual(
        to.map(({ field }) => this.field(`o${index}`, field)),
        from.map(({ field }) => this.field('t', field)),
      );
      joins.push(sql` left join (${own}) ${raw(`o${index}`)} on ${on}`);
    }
    const joined = sql`select t.*, ${list(this.added)} from (${rows}) t${list(joins, '')}`;
    Object.assign(this.subquery, joins.length ? compile(joined) : rows);
  }

  private addFields(properties: readonly Property[], sqlOf: (field: string) => Sql): Fields {
    const fields = new Map<string, string>();
    for (const property of properties.flatMap(storedIn)) {
      for (const [index, field] of property.fieldNames.entries()) {
        if (fields.has(field)) continue;
        const name = `_field${this.columns.size}`;
        const sqlType = sqlTypeOf(property, index);
        this.columns.set(name, { sql: sqlOf(field), sqlType, kind: kindOf(sqlType) });
        fields.set(field, name);
      }
    }
    return [...fields];
  }

  private field(alias: string, name: string): Sql {
    return raw(`${alias}.${this.em.getPlatform().quoteIdentifier(name)}`);
  }
}
