import { buildASTSchema } from 'graphql';
import { expect, test } from 'vitest';
import { fullBlog, fullMapping, where } from '../support/full-blog.js';
import { ids, onlyStatement, typeDefs, type Orm } from '../support/harness.js';

const query = (field: string) => `query ($filter: JSON) { rows: ${field}(filter: $filter) { id } }`;

export function relationFilters(orm: Orm) {
  const found = async (field, filter, setup = {}) =>
    ids((await fullBlog(orm, setup).data(query(field), { filter })).rows);
  const published = where(orm, (sql, column) => sql`${column('published')}`);

  test.each([
    ['posts', { author: { name: 'Bo' } }, [4]],
    ['posts', { author: { manager: { name: 'Ada' } } }, [4]],
    ['posts', { author: {} }, [1, 2, 3, 4]],
    ['posts', { author: null }, [5]],
    ['posts', { NOT: { author: { name: 'Ada' } } }, [4, 5]],
    ['posts', { tags__some: { name: 'red' } }, [1, 2, 4]],
    ['posts', { tags__every: { name: 'red' } }, [2, 3, 4, 5]],
    ['posts', { tagConnection__none: {} }, [3, 5]],
    ['users', { posts__some: { OR: [{ score: 9 }, { score: 1 }] } }, [2]],
    ['users', { posts__none: { score: 9 } }, [1, 3]],
    ['users', { posts__every: { score__gte: 5 } }, [2, 3]],
    ['users', { posts__some: { comments__some: { body: 'first' } } }, [1]],
    ['users', { latestPost: { id: 3 } }, [1]],
    ['users', { latestPost: { id: 1 } }, []],
    ['users', { latestPost: null }, [3]],
  ])('%s with %j', async (field, filter, expected) => {
    expect(await found(field, filter)).toEqual(expected);
    onlyStatement(orm);
  });

  test.each([
    ["the table's hook", { options: { tables: { posts: published } } }],
    ["the type's where", { types: { Post: published } }],
    ["the relation's where", { types: { User: { fields: { posts: published } } } }],
  ])('a row that %s hides does not count', async (_name, setup) => {
    expect(await found('users', { posts__some: { title: 'Beta' } })).toEqual([1]);
    expect(await found('users', { posts__some: { title: 'Beta' } }, setup)).toEqual([]);
    expect(await found('users', { posts__every: { score: 5 } }, setup)).toEqual([1, 3]);
  });

  const minScore = where(
    orm,
    (sql, column, { args }) => sql`${column('score')} >= ${args.minScore}`,
  );

  test.each([
    ['posts', { author: { email: 'a' } }, {}, 'User cannot be filtered by "email".'],
    [
      'posts',
      { author: {} },
      { options: { filter: true } },
      'Post cannot be filtered by "author".',
    ],
    ['users', { drafts__some: {} }, {}, 'User cannot be filtered by "drafts".'],
    [
      'users',
      { posts__some: {} },
      { types: { User: { fields: { posts: { transform: () => [] }, ...noAggregates } } } },
      'User cannot be filtered by "posts".',
    ],
    [
      'users',
      { posts__some: {} },
      { types: { User: { fields: { posts: minScore } } } },
      'User.posts depends on its arguments, so it cannot be filtered on or sorted by.',
    ],
    ['users', { posts: {} }, {}, 'is a to-many relation: add __some, __none or __every to it.'],
    ['users', { posts__any: {} }, {}, 'The operators are: some, none, every.'],
    ['users', { manager__some: {} }, {}, 'is a to-one relation: remove the operator'],
    ['users', { posts__some: null }, {}, 'the filter "posts__some" of User must be an object.'],
    ['users', managers(11), {}, 'A filter of User may be at most 10 levels deep.'],
  ])('refuses filter %#, before any SQL', async (field, filter, setup, message) => {
    const error = await fullBlog(orm, setup).error(query(field), { filter });
    expect(error.message).toContain(message);
    expect(error.extensions).toEqual({ code: 'BAD_USER_INPUT' });
    expect(orm.statements).toEqual([]);
  });

  test('keeps the planning of many relations within bounds', async () => {
    const AND = Array.from({ length: 200 }, (_, n) => ({ posts__some: { id__not: n + 10 } }));
    expect(await found('users', { AND })).toEqual([1, 2]);
    expect(onlyStatement(orm).text.match(/\) offset 0\)/g)).toHaveLength(195);
    const setup = { options: { maxRelations: 199 } };
    const error = await fullBlog(orm, setup).error(query('users'), { filter: { AND } });
    expect(error.message).toContain('has more than 199 relations');
  });

  test.each([
    ['some', { id: 0 }, 0],
    ['some', { id: 7 }, 40],
    ['every', { id__gt: 0 }, 40],
    ['every', { id__not: 7 }, 0],
    ['none', { id: 0 }, 40],
  ])('nine levels of __%s %j do not multiply their work', async (quantifier, leaf, count) => {
    // Walking every path would take 20 to the ninth power of steps.
    await orm.script(`
      truncate posts, tags, post_tags restart identity;
      insert into posts (title) select 'post' from generate_series(1, 40);
      insert into tags (name) select 'tag' from generate_series(1, 40);
      insert into post_tags select posts.id, tags.id from posts, tags where (posts.id + tags.id) % 40 < 20;
      analyze posts, tags, post_tags`);
    let filter = leaf;
    for (let level = 9; level > 0; level--) {
      filter = { [`${level % 2 ? 'tags' : 'posts'}__${quantifier}`]: filter };
    }
    expect(await found('posts', filter)).toHaveLength(count);
  });

  test('a filter past the optimized relations finds what it finds before them', async () => {
    const padding = Array.from({ length: 5 }, () => ({ comments__none: { id: 0 } }));
    const setup = { options: { tables: { posts: published } } };
    for (const quantifier of ['some', 'none', 'every']) {
      const filter = { [`tags__${quantifier}`]: { posts__some: { id__in: [2, 4] } } };
      expect(await found('posts', { AND: [...padding, filter] }, setup)).toEqual(
        { some: [1, 4], none: [3, 5], every: [3, 4, 5] }[quantifier],
      );
    }
  });

  test('works outside a resolver', async () => {
    const graph = orm.createGraph(fullMapping({ Post: published }));
    const filter = { author: { name: 'Ada' } };
    expect(await orm.filteredIds(graph.filter('Post', filter, { relations: true }))).toEqual([
      1, 3,
    ]);
    expect(() => graph.filter('Post', filter)).toThrow('Post cannot be filtered by "author".');
  });

  test('outside a resolver, the schema says which of two types a relation returns', async () => {
    const graph = orm.createGraph({ ...fullMapping(), Admin: { table: 'users', fields: 'all' } });
    const options = { relations: true, schema: buildASTSchema(typeDefs) };
    const byAuthor = (author, given) => graph.filter('Post', { author }, given);
    expect(() => byAuthor({ name: 'Bo' }, { relations: true })).toThrow('filtered by "author".');
    expect(() => byAuthor({ email: null }, options)).toThrow('User cannot be filtered by "email".');
    expect(await orm.filteredIds(byAuthor({ name: 'Bo' }, options))).toEqual([4]);
  });
}

const noAggregates = Object.fromEntries(
  ['postCount', 'totalScore', 'meanScore', 'bestScore', 'firstTitle'].map((name) => [
    name,
    undefined,
  ]),
);

function managers(levels: number) {
  return levels > 1 ? { manager: managers(levels - 1) } : {};
}
