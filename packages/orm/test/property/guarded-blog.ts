import { fullBlog, where } from '../support/full-blog.js';
import type { Orm } from '../support/harness.js';

/** A blog that hides rows by every means: table hooks, a type's `where`, and a relation's. */
export function guardedBlog(orm: Orm) {
  const unless = (key: string, value) =>
    where(orm, (sql, column) => sql`${column(key)} is distinct from ${value}`);
  const tables = {
    users: unless('name', "o'k"),
    posts: where(
      orm,
      (sql, column, { context }) =>
        sql`${column('authorId')} = ${context.userId} or ${column('published')}`,
    ),
    postTags: where(orm, (sql, column) => sql`not ${column('hidden')}`),
  };
  const tags = {
    relation: 'postTags.tag',
    orderBy: ({ args }) => args.order,
    ...unless('name', 'b'),
  };
  const types = {
    Comment: { ...unless('body', 'a%'), orderBy: ['-body'], limit: 3 },
    Video: unless('seconds', -1),
    Post: { fields: { tags: { ...tags, limit: ({ args }) => args.limit }, tagConnection: tags } },
  };
  return fullBlog(orm, { types, options: { tables } });
}
