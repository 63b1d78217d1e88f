import type { Table } from '../adapter.js';
import { isAmong } from '../sql/bind.js';
import { allOf, EMPTY, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { expectedValue, formatValue } from '../sql/format-value.js';
import { columnOf } from './read-field.js';

/** Checks a type's `when`: for each column, the value or the values that its rows have. */
export function readWhen(when: object, table: Table, owner: string): (alias: string) => Sql {
  const tests = Object.entries(when).map(([key, given]: [string, unknown]) => {
    const column = columnOf(table, key, owner);
    const { type, encode = (value) => value } = column('_1');
    const texts = [given].flat().map((value) => {
      const text = value == null ? value : formatValue(type, encode(value));
      if (text !== undefined && !type.isArray) return text;
      throw new TypeError(
        `${owner}.${key} must be ${expectedValue(type)}, or a list of such values.`,
      );
    });
    return (alias: string): Sql => {
      const value = column(alias);
      return sql`${isAmong(value, texts)}${texts.includes(null) ? sql` or ${value.sql} is null` : EMPTY}`;
    };
  });
  if (!tests.length) throw new TypeError(`${owner} needs a column, as in { kind: 'video' }.`);
  return (alias) => allOf(tests.map((test) => test(alias)));
}
