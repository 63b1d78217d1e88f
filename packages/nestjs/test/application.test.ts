import { has } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import {
  Args,
  GraphQLSchemaHost,
  Int,
  Mutation,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { buildSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { afterAll, describe, expect, test } from 'vitest';
import { HasFields, Select, Selections } from '../src/index.js';
import { startApp, typeDefs } from './support/app.js';
import { select } from './support/generated/selections.js';
import type { SelectedItem, SelectedPost, SelectedUser } from './support/generated/selections.js';
import { Item, Photo, Post, User } from './support/models.js';

const post = { __typename: 'Post', id: 'p1', title: 'Hello' };
const user = { id: 'u1', username: 'first', profile: { bio: 'None.' } };
const calls = [];

@Resolver(() => User)
class CodeFirst {
  @Query(() => User)
  user(
    @Select(select.User) typed: SelectedUser,
    @Select() untyped: UntypedSelection,
    @HasFields('user.username', ['user', 'id']) both: boolean,
    @Selections('user', ['posts', 'profile']) relations: string[],
    @Selections('user', ['posts', 'profile'], true) withParent: string[],
  ) {
    calls.push({ typed, untyped, both, relations, withParent });
    return user;
  }

  @Query(() => [User])
  users() {
    return [user, user, user];
  }

  @Query(() => [Item])
  feed(@Select(select.Item) item: SelectedItem, @Selections('feed', ['*']) fields: string[]) {
    calls.push({ item, fields });
    return [];
  }

  @Query(() => Int)
  userCount(
    @HasFields('userCount') own: boolean,
    @Selections('userCount', ['*']) fields: string[],
  ) {
    calls.push({ own, fields });
    return 3;
  }

  @Mutation(() => User)
  rename(@Args('username') username: string, @Select(select.User) typed: SelectedUser) {
    calls.push({ typed });
    return { ...user, username };
  }

  @ResolveField(() => [Post])
  posts(
    @Args('limit', { type: () => Int, defaultValue: 10 }) limit: number,
    @Select(select.Post) selected: SelectedPost,
    @Selections('posts', ['*.']) columns: string[],
  ) {
    calls.push({ limit, selected, columns });
    columns.push('authorId');
    return [post];
  }
}

@Resolver('User')
class SchemaFirst {
  // The name of the method is not the name of the field, and paths use the field's.
  @Query('user')
  findUser(
    @Select(select.User) typed: SelectedUser,
    @Select() untyped: UntypedSelection,
    @HasFields('user.username', ['user', 'id']) both: boolean,
    @Selections('user', ['posts', 'profile']) relations: string[],
    @Selections('user', ['posts', 'profile'], true) withParent: string[],
  ) {
    return new CodeFirst().user(typed, untyped, both, relations, withParent);
  }

  @Query()
  users() {
    return new CodeFirst().users();
  }

  @Query()
  feed(@Select(select.Item) item: SelectedItem, @Selections('feed', ['*']) fields: string[]) {
    return new CodeFirst().feed(item, fields);
  }

  @Query()
  userCount(
    @HasFields('userCount') own: boolean,
    @Selections('userCount', ['*']) fields: string[],
  ) {
    return new CodeFirst().userCount(own, fields);
  }

  @Mutation()
  rename(@Args('username') username: string, @Select(select.User) typed: SelectedUser) {
    return new CodeFirst().rename(username, typed);
  }

  @ResolveField()
  posts(
    @Args('limit') limit: number,
    @Select(select.Post) selected: SelectedPost,
    @Selections('posts', ['*.']) columns: string[],
  ) {
    return new CodeFirst().posts(limit, selected, columns);
  }
}

describe.each([
  [
    'code first',
    { autoSchemaFile: true, buildSchemaOptions: { orphanedTypes: [Photo] } },
    CodeFirst,
  ],
  ['schema first', { typeDefs }, SchemaFirst],
])('%s', async (_style, options, resolver) => {
  const { app, ask } = await startApp(options, { providers: [resolver] });
  afterAll(() => app.close());

  async function callsFor(query, variables?) {
    calls.length = 0;
    expect(await ask(query, variables)).toEqual({ data: expect.any(Object) });
    return calls;
  }

  test('serves the schema that the accessors come from', () => {
    const print = (schema) => printSchema(lexicographicSortSchema(schema));
    expect(print(app.get(GraphQLSchemaHost).schema)).toBe(print(buildSchema(typeDefs)));
  });

  test('@Select gives each alias, with the arguments that its resolver then receives', async () => {
    const query = 'query ($n: Int!) { user { id posts { id } top: posts(limit: $n) { title } } }';
    const [{ typed, untyped }, ...posts] = await callsFor(query, { n: 2 });
    for (const selection of [typed, untyped]) {
      expect(Object.keys(selection)).toEqual(['id', 'posts']);
      expect(selection.posts.map(({ key, args }) => [key, args.limit])).toEqual([
        ['posts', 10],
        ['top', 2],
      ]);
      expect(has(selection, 'posts.title')).toBe(true);
    }
    expect(posts.map(({ limit }) => limit)).toEqual([10, 2]);
  });

  test.each([
    ['{ user { id username } }', true],
    ['{ me: user { a: id ... on User { b: username } } }', true],
    ['{ user { id } }', false],
    ['{ user { username } }', false],
  ])('@HasFields needs all its paths: %s', async (query, both) => {
    expect(await callsFor(query)).toMatchObject([{ both }]);
  });

  test('@Selections lists what is selected, in the order of its own list', async () => {
    const [both] = await callsFor('{ user { profile { bio } posts { id } } }');
    expect(both.relations).toEqual(['posts', 'profile']);
    expect(both.withParent).toEqual(['user.posts', 'user.profile']);
    expect((await callsFor('{ user { id profile { bio } } }'))[0].relations).toEqual(['profile']);
  });

  test('one query with new variables gets a new answer', async () => {
    const query = `query ($all: Boolean!) {
      user { id ... @include(if: $all) { username profile { bio } } }
    }`;
    for (const all of [true, false, true, false]) {
      const relations = all ? ['profile'] : [];
      expect(await callsFor(query, { all })).toMatchObject([{ both: all, relations }]);
    }
  });

  test('a field resolver gets a list of its own for each row and alias', async () => {
    const rows = await callsFor('{ users { posts { id } more: posts { title } } }');
    const row = [
      ['id', 'authorId'],
      ['title', 'authorId'],
    ];
    expect(rows.map(({ columns }) => columns)).toEqual([...row, ...row, ...row]);
    expect(Object.keys(rows[1].selected)).toEqual(['title']);
  });

  test('an interface: $on is exact, and @Selections covers every possible type', async () => {
    const [{ item, fields }] = await callsFor(
      '{ feed { ... on Post { title } id ... on Photo { url } } }',
    );
    expect(Object.keys(item.$on.Photo)).toEqual(['id', 'url']);
    expect(fields).toEqual(['title', 'id', 'url']);
  });

  test('a mutation', async () => {
    const [{ typed }] = await callsFor('mutation { rename(username: "new") { username } }');
    expect(Object.keys(typed)).toEqual(['username']);
  });

  test('a field that returns a scalar has nothing beneath it', async () => {
    expect(await callsFor('{ userCount }')).toEqual([{ own: true, fields: [] }]);
  });
});
