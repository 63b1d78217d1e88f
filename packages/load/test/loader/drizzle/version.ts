// What differs between Drizzle's versions, on 0.45. The matrix swaps in version.drizzle-1.ts.
import { relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/sqlite-proxy';
import type { Untyped } from '../../support/data.js';
import { FOREIGN_KEYS } from './tables.js';

export const MANY_TO_MANY = { tags: 'postTags.tag', posts: 'postTags.post' };

export function configOf(tables: Untyped, foreignKeys = FOREIGN_KEYS): Untyped {
  const schema = { ...tables };
  for (const [index, [own, name, from, other, inverse, to]] of foreignKeys.entries()) {
    const fields = from.map((column) => tables[own][column]) as Untyped;
    const references = to.map((column) => tables[other][column]) as Untyped;
    const named = own === other ? { relationName: name } : undefined;
    schema[`own${index}`] = relations(tables[own], ({ one }) => ({
      [name]: one(tables[other], { fields, references, ...named }),
    }));
    schema[`inverse${index}`] = relations(tables[other], ({ one, many }) => ({
      [inverse]: inverse === 'profile' ? one(tables[own]) : many(tables[own], named),
    }));
  }
  return { schema, mode: 'default' };
}

export function openSqlite(
  execute: (sql: string, values: Untyped[]) => Untyped[][],
  config: Untyped,
) {
  const noBatch = () => Promise.reject(new Error('No batch is run.'));
  return drizzle(async (sql, values) => ({ rows: execute(sql, values) }), noBatch, config);
}
