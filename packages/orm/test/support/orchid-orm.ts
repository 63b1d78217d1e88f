import { createGraph } from '../../src/orchid/index.js';
import { connectOrchid, withoutZeroUnits } from './connect.js';
import { fixture } from './database.js';
import { ids, type Orm } from './harness.js';
import { sql, tables, views } from './orchid-tables.js';

/** The blog's empty tables on Orchid, and what the shared suite needs to use them. */
export async function orchidBlog(options = {}) {
  const { db, statements, script } = await connectOrchid(tables, { views, ...options });
  const orm: Orm = {
    statements,
    createGraph: (mapping, options) => createGraph(db, mapping, options),
    condition: (query, raw) => query.where(raw(sql, (key) => query.column(key))),
    expression: (query, raw) => raw(sql, (key) => query.column(key)),
    verbatim: (raw) => sql({ raw }),
    script,
    samples: async () =>
      (await db.samples.order('id')).map((row) => ({ ...row, span: withoutZeroUnits(row.span) })),
    addPost: (title, read) =>
      db.$transaction(async () =>
        read(await db.posts.get('id').create({ title, authorId: 3 }), {}),
      ),
    filteredIds: async (query) => ids(await query),
  };

  await orm.script(`set time zone 'UTC'; ${fixture('blog.sql')}`);

  return { db, orm };
}
