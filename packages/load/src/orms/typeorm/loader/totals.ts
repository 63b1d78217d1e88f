// Counts, aggregates and `exists` build no entities, so `sql/` writes their whole statements.
import type { AggregateName, Counted, Row, TotalsQuery } from '../../../loader/base/adapter.js';
import { raw, sql } from '../../../sql/fragment.js';
import { printStatement } from '../../../sql/outputs.js';
import type { Statement } from '../../../sql/outputs.js';
import type { EntityManager } from 'typeorm';
import type { EntityCatalog, EntityColumn } from './catalog.js';
import type { Driver } from './column-facts.js';
import { Printer } from './parameters.js';

/** A query builder runs it, since `manager.query` would bypass replicas and the result cache. */
export function runRaw(manager: EntityManager, statement: Statement<unknown>): Promise<Row[]> {
  const builder = manager.createQueryBuilder();
  const select = printStatement(statement, (name) => raw(builder.escape(name)));
  const printer = new Printer();
  builder.from(printer.print(sql`(${select})`), '_result');
  return builder.setParameters(printer.parameters).getRawMany<Row>();
}

export function decodeTotals(
  catalog: EntityCatalog,
  { model, aggregates = [] }: TotalsQuery,
  counted: readonly Counted[],
): readonly Counted[] {
  if (!aggregates.length) return counted;
  const table = catalog.table(model, false);
  const decoders = aggregates.map(({ name, column }) =>
    decoderOf(catalog.dataSource.driver, name, table.column(column)),
  );
  return counted.map((one) => ({
    ...one,
    values: decoders.map((decode, index) => {
      const value = one.values?.[index];
      return value === null ? null : decode(value);
    }),
  }));
}

/** An aggregate has the form of the column's property, so it passes through its transformers. */
function decoderOf(
  driver: Driver,
  name: AggregateName,
  { kind, metadata }: EntityColumn,
): (value: unknown) => unknown {
  if (name !== 'avg') return (value) => driver.prepareHydratedValue(value, metadata) as unknown;
  // The driver would cut the average of integers to an integer, and that of big integers is a number.
  const transformers = kind === 'bigint' ? [] : [metadata.transformer ?? []].flat();
  return (value) => transformers.reduceRight((one, each) => each.from(one) as unknown, value);
}
