import type { ColumnFacts } from '../../loader/base/adapter.js';
import { enumType } from '../../loader/base/column-types.js';
import type { Column } from '../../sql/catalog.js';
import type { Dialect } from '../../sql/dialects/dialect.js';
import { raw } from '../../sql/fragment.js';
import { cursorType, hasFixedOrder, isNarrow, kindOf } from '../../sql/sql-types.js';
import { quote } from './introspect.js';
import type { ColumnInfo } from './introspect.js';

export interface KyselyColumn extends Column {
  /** Its name in the database. */
  readonly dbName: string;
  readonly facts: ColumnFacts;
}

export function toColumn(
  dialect: Dialect,
  table: string,
  { name, type: sqlType, nullable, labels }: ColumnInfo,
  isKey: boolean,
): KyselyColumn {
  const kind = labels ? 'enum' : kindOf(sqlType);
  const type = labels
    ? enumType(JSON.parse(labels) as string[])
    : cursorType(dialect, sqlType, toInteger);
  return {
    dbName: name,
    sql: raw(quote(dialect, table, name)),
    sqlType,
    kind,
    // A driver's parser may round any of these.
    hasOwnPosition: kind === 'time' || kind === 'decimal' || kind === 'bigint',
    facts: {
      isNullable: nullable === 'YES' && !isKey,
      type,
      hasOwnPosition: kind === 'time',
      isSortOnly: !type && hasFixedOrder(kind, sqlType),
      isNarrow: isNarrow(kind, sqlType),
    },
  };
}

function toInteger(digits: string): number | bigint {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
}
