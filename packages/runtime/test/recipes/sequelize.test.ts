import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { selectionOf, walk } from '@graphql-selected/runtime';
import { graphql } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { DataTypes, Sequelize } from 'sequelize';
import type { IncludeOptions } from 'sequelize';
import { afterAll, expect, test } from 'vitest';
import { blog } from './blog.js';

const database = await PGlite.create();
const server = new PGLiteSocketServer({ db: database, host: '127.0.0.1', port: 0 });
await server.start();
const statements: string[] = [];
const sequelize = new Sequelize(`postgres://postgres@${server.getServerConn()}/postgres`, {
  pool: { max: 1 },
  define: { timestamps: false },
  logging: (sql) => statements.push(sql),
});
afterAll(async () => {
  await sequelize.close();
  await server.stop();
  await database.close();
});

const User = sequelize.define('user', { name: DataTypes.TEXT });
const Post = sequelize.define('post', { title: DataTypes.TEXT });
const Comment = sequelize.define('comment', { text: DataTypes.TEXT });
User.hasMany(Post, { as: 'posts', foreignKey: 'authorId' });
Post.hasMany(Comment, { as: 'comments' });
Comment.belongsTo(User, { as: 'author' });
await sequelize.sync();
await User.bulkCreate([{ name: 'Ada' }, { name: 'Bo' }]);
await Post.create({ title: 'Engines', authorId: 1 });
await Comment.create({ text: 'Neat', postId: 1, authorId: 2 });

/** The recipe in docs/recipes.md. */
function includesFor(info: GraphQLResolveInfo, depth: number) {
  const include: IncludeOptions[] = [];
  walk(selectionOf(info), {
    depth,
    state: include,
    next({ name }, { state }) {
      const known = state.find(({ association }) => association === name);
      if (known) return known.include as IncludeOptions[];
      const beneath: IncludeOptions[] = [];
      state.push({ association: name, include: beneath });
      return beneath;
    },
  });
  return include;
}

async function respond(source: string, depth = 5) {
  statements.length = 0;
  const users = (_args: unknown, _context: unknown, info: GraphQLResolveInfo) =>
    User.findAll({ include: includesFor(info, depth), order: ['id'] });
  const response = await graphql({ schema: blog, source, rootValue: { users } });
  expect(statements).toHaveLength(1);
  return { response, joins: statements[0]!.match(/(?<=JOIN ")\w+/g) };
}

test("graphql-lookahead: Sequelize's nested include, by handing state down", async () => {
  const { response, joins } = await respond(
    '{ users { posts { title } again: posts { comments { author { name } } } } }',
  );
  const ada = {
    posts: [{ title: 'Engines' }],
    again: [{ comments: [{ author: { name: 'Bo' } }] }],
  };
  expect(response).toEqual({ data: { users: [ada, { posts: [], again: [] }] } });
  expect(joins).toEqual(['posts', 'comments', 'users']);
});

test('nothing is joined that is not selected, or lies past the depth', async () => {
  expect((await respond('{ users { name } }')).joins).toBeNull();
  expect((await respond('{ users { posts { comments { text } } } }', 1)).joins).toEqual(['posts']);
});
