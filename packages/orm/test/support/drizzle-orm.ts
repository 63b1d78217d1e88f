import { sql } from 'drizzle-orm';
import { createGraph } from '../../src/drizzle/index.js';
import { connectDrizzle } from './connect.js';
import { fixture } from './database.js';
import { config } from './drizzle-schema.js';
import * as schema from './drizzle-tables.js';
import { ids, type Orm } from './harness.js';

/** The blog's empty tables on Drizzle, and what the shared suite needs to use them. */
export async function drizzleBlog(options = {}) {
  const { db, statements, script } = await connectDrizzle(config, options);
  const { posts, samples } = schema;
  const orm: Orm = {
    statements,
    createGraph: (mapping, options) => createGraph(db, mapping, options),
    condition: (table, raw) => raw(sql, (key) => table[key]),
    expression: (table, raw) => raw(sql, (key) => table[key]),
    verbatim: (text) => sql.raw(text),
    script,
    samples: () => db.select().from(samples).orderBy(samples.id),
    addPost: (title, read) =>
      db.transaction(async (tx) => {
        const [{ id }] = await tx.insert(posts).values({ title, authorId: 3 }).returning();
        return read(id, { db: tx });
      }),
    filteredIds: async (condition, table = 'posts') =>
      ids(await db.select().from(schema[table]).where(condition)),
  };

  await orm.script(`set time zone 'UTC'; ${fixture('blog.sql')}`);

  return { db, orm };
}
