import { createGraph } from '../../src/orchid/index.js';
import { connectOrchid, withoutZeroUnits } from '../support/connect.js';
import { BaseTable, sql } from '../support/orchid-tables.js';
import { defineColumns, SET_UP } from './columns.js';
import { valuesSuite } from './suite.js';

class Things extends BaseTable {
  readonly table = 'things';
  columns = this.setColumns((t) => ({
    id: t.integer().primaryKey(),
    ...defineColumns((_drizzle, define) => define(t).nullable()),
  }));
}

const { db, statements, script } = await connectOrchid({ things: Things });
await script(`set timezone = 'UTC'; ${SET_UP}`);

valuesSuite({
  statements,
  script,
  createGraph: (mapping) => createGraph(db, mapping),
  expression: (query, raw) => raw(sql, (key) => query.column(key)),
  async read(name) {
    const values = (await db.things.order('id').select(name)).map((row) => row[name]);
    return name === 'span' ? values.map(withoutZeroUnits) : values;
  },
});
