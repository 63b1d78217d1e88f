// The exports of version.ts, on Drizzle 1.0.
import { defineRelations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/sqlite-proxy';
import type { Untyped } from '../../support/data.js';
import { FOREIGN_KEYS } from './tables.js';

/** One way goes `through` the join table, and the other names both steps. */
export const MANY_TO_MANY = { tags: 'tags', posts: 'postTags.post' };

export function configOf(tables: Untyped, foreignKeys = FOREIGN_KEYS): Untyped {
  const relations = defineRelations(tables, (r: Untyped) => {
    const all: Untyped = Object.fromEntries(Object.keys(tables).map((name) => [name, {}]));
    for (const [own, name, from, other, inverse, to] of foreignKeys) {
      const fields = from.map((column) => r[own][column]);
      const references = to.map((column) => r[other][column]);
      all[own][name] = r.one[other]({ from: fields, to: references });
      all[other][inverse] = r[inverse === 'profile' ? 'one' : 'many'][own]({
        from: references,
        to: fields,
      });
    }
    if (!tables.tags) return all;
    all.posts.tags = r.many.tags({
      from: r.posts.id.through(r.postTags.postId),
      to: r.tags.id.through(r.postTags.tagId),
    });
    return all;
  });
  return { relations };
}

export function openSqlite(
  execute: (sql: string, values: Untyped[]) => Untyped[][],
  config: Untyped,
) {
  const all = async (sql: string, values: Untyped[]) => execute(sql, values);
  return drizzle({ all, run: all, values: all } as Untyped, config);
}
