import { expect, test } from 'vitest';
import { blog, blogMapping, type Orm } from '../support/harness.js';

const user = (fields, more = {}) => ({ User: { table: 'users', fields, ...more } });

export function misuse(orm: Orm) {
  test.each([
    [undefined, 'createGraph() takes an object of GraphQL types as its second argument.'],
    [
      { User: { table: 'user', fields: 'all' } },
      'User: there is no table "user". The tables are: ',
    ],
    [{ User: { table: 'constructor', fields: 'all' } }, 'there is no table "constructor"'],
    [{ User: { table: 'users' } }, 'User needs a table and fields'],
    [user('every'), "The option fields of User must be an object, 'schema' or 'all'."],
    [
      user({ nmae: true }),
      'User.nmae: the table "users" has no column or relation "nmae". Its columns are: id, name,',
    ],
    [
      user({ psots: { filter: true } }),
      'User.psots: the table "users" has no column or relation "psots".',
    ],
    [user({ name: { column: 'nmae' } }), 'User.name: the table "users" has no column "nmae".'],
    [user({ name: { columns: ['nmae'] } }), 'User.name: the table "users" has no column "nmae".'],
    [
      user({ boss: { relation: 'boss' } }),
      'User.boss: the table "users" has no relation "boss". Its relations are: manager, posts,',
    ],
    [
      user({ tags: { relation: 'posts.tag' } }),
      'User.tags: the table "posts" has no relation "tag".',
    ],
    [
      user({ name: false }),
      'User.name must be true or an object of options. To hide it, leave it out.',
    ],
    [
      user({ name: { column: 'name', sql: () => 1 } }),
      'User.name has both column and sql: keep one.',
    ],
    [user({ name: { filter: true } }), 'User.name has no option "filter".'],
    [user({ posts: { wher: () => 1 } }), 'User.posts has no option "wher".'],
    [user({ posts: { where: { id: 1 } } }), 'The option where of User.posts must be a function.'],
    [
      user({ manager: { orderBy: ['-email'] } }),
      'User.manager cannot be sorted by "email". List it',
    ],
    [user({}, { sortable: ['nmae'] }), 'User.sortable: the table "users" has no column "nmae".'],
    [user({}, { offset: 1 }), 'User has no option "offset".'],
    [user({}, { orderBy: ['email'] }), 'User cannot be sorted by "email". List it'],
    [
      user({ manager: { orderBy: ['manager.email'] } }),
      'cannot be sorted by "manager.email". The last step of the path must be',
    ],
    [user({}, { filter: { relation: true } }), 'must be true, false or { relations: true }.'],
    [user({}, { key: [] }), 'The option key of User must be an array of one or more columns.'],
    [user({}, { key: ['di'] }), 'User.key: the table "users" has no column "di".'],
    [user({}, { when: {} }), "User.when needs a column, as in { kind: 'video' }."],
    [user({}, { when: { knid: 'a' } }), 'User.when: the table "users" has no column "knid".'],
    [user({}, { when: { id: 'one' } }), 'User.when.id must be a whole number'],
    [user({}, { when: { id: undefined } }), 'User.when.id must be a whole number'],
    [user({ n: { count: 'psots' } }), 'User.n: the table "users" has no relation "psots".'],
    [user({ n: { count: 'posts', max: 'posts.id' } }), 'User.n has both count and max: keep one.'],
    [
      user({ n: { sum: 'posts' } }),
      "must be a relation and one of its fields, as in 'items.price'.",
    ],
    [user({ n: { sum: 'posts.score' } }), 'User.n cannot take the sum of "score". List it'],
    [user({ id: true, n: { count: 'id' } }), 'User.n aggregates "id", which must be a relation'],
    [
      user({ posts: { transform: () => [] }, n: { count: 'posts' } }),
      'a relation without a transform.',
    ],
    [
      {
        ...user({ n: { count: 'posts' } }),
        A: { table: 'posts', fields: {} },
        B: { table: 'posts', fields: {} },
      },
      'User.n aggregates "posts", whose rows may be A or B: aggregate a field',
    ],
    [user({}, { overrides: {} }), "User: overrides requires fields: 'schema' or 'all'."],
    [
      user({}, { filters: { q: { where: () => 1 } } }),
      'User.filters.q needs the type of its value',
    ],
    [
      user({ email: { transform: () => null }, greeting: { columns: ['email'] } }),
      'User.greeting needs the column "email" on its parent, but the field User.email overwrites that property with another value.',
    ],
  ])('createGraph refuses mapping %#', (mapping, message) => {
    expect(() => orm.createGraph(mapping)).toThrow(message);
  });

  test.each([
    [{ tables: { post: { where: () => 1 } } }, 'The option tables: there is no table "post".'],
    [{ tables: { posts: () => 1 } }, 'tables.posts must be an object of options.'],
    [{ tables: { posts: { where: undefined } } }, 'tables.posts needs a where function.'],
    [{ table: {} }, 'createGraph() has no option "table".'],
    [{ pageSize: 0 }, 'The option pageSize of createGraph() must be a whole number from 1 up.'],
    [{ maxRows: 0 }, 'The option maxRows of createGraph() must be a whole number from 1 up, or'],
    [{ maxResultBytes: '1MB' }, 'The option maxResultBytes of createGraph() must be a whole'],
    [{ maxDepth: 0 }, 'The option maxDepth must be a whole number from 1 up'],
  ])('createGraph refuses the options %j', (options, message) => {
    expect(() => orm.createGraph({}, options)).toThrow(message);
  });

  const calling = (field, method) => ({
    resolvers: (graph) => ({
      Query: { [field]: (_parent, _args, _context, info) => graph[method]({ info }) },
    }),
  });

  test.each([
    [{ call: { info: undefined } }, '{ users { id } }', "graph.many() needs the resolver's info"],
    [{ call: { wher: () => 1 } }, '{ users { id } }', 'graph.many() has no option "wher".'],
    [
      { call: { match: { di: 1 } } },
      '{ users { id } }',
      'match: the table "users" has no column "di".',
    ],
    [
      { call: { table: 'posts' } },
      '{ users { id } }',
      'Query.users returns User, which is not mapped to the table "posts".',
    ],
    [
      { call: { limit: 1 } },
      '{ postPage { cursor } }',
      'Query.postPage is a page, which has no limit or offset: use pageSize.',
    ],
    [{}, '{ named { name } }', 'Query.named returns Named, which may be User or Tag'],
    [
      { mapping: user('all') },
      '{ users { posts { id } } }',
      'User.posts returns Post, which is not in the mapping',
    ],
    [
      { mapping: blogMapping({ User: { manager: { relation: 'posts' } } }) },
      '{ users { manager { id } } }',
      'User.manager returns User, which is not mapped to the table "posts".',
    ],
    [
      { mapping: user({ name: { relation: 'posts' } }) },
      '{ users { name } }',
      'User.name is mapped to a relation, but returns a scalar.',
    ],
    [
      { mapping: user({ name: { sql: () => 'name' } }) },
      '{ users { name } }',
      'The sql of User.name must return an expression',
    ],
    [
      { mapping: { Post: { table: 'keyless', fields: 'all' } } },
      '{ postPage { cursor } }',
      'Query.postPage is a page, so the table "keyless" needs a primary key.',
    ],
    [
      calling('postPage', 'many'),
      '{ postPage { cursor } }',
      'which is a page: load it with graph.page().',
    ],
    [calling('users', 'page'), '{ users { id } }', 'it has neither nodes nor edges.node'],
  ])('a call refuses set-up %#', async (setup, source, message) => {
    expect((await blog(orm, setup).error(source)).message).toContain(message);
    expect(orm.statements).toEqual([]);
  });
}
