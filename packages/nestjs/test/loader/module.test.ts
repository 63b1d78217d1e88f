import { createLoader } from '@graphql-selected/load/typeorm';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { ApolloDriver } from '@nestjs/apollo';
import { Scope } from '@nestjs/common';
import * as nest from '@nestjs/graphql';
import { describe, expect, test } from 'vitest';
import { InjectLoader, LoaderModule, Reads } from '../../src/loader.js';
import {
  blog,
  createApp,
  DRIVERS,
  graphqlModule,
  loaderModule,
  moduleOf,
  serve,
} from './support/app.js';
import { createBlogLoader, User } from './support/blog.js';

const { Context, GraphQLModule, Info, Parent, Query, ResolveField, Resolver } = nest;

const isNest10 = !('ResolverDecoratorHost' in nest);

const NAMES = '{ users { firstName } }';
const ONLY_NAMES = {
  data: { users: [{ firstName: 'Ada' }, { firstName: 'Bob' }] },
  reads: ['firstName'],
};

const start = async (...inputs: Parameters<typeof createApp>) =>
  (await createApp(...inputs)).init();

describe('one import attaches the loader', () => {
  test('to a GraphQLModule that is nested deeply and configured late', async () => {
    const graphql = GraphQLModule.forRootAsync({
      driver: ApolloDriver,
      useFactory: () => new Promise((resolve) => setTimeout(resolve, 20, { autoSchemaFile: true })),
    });
    const nested = moduleOf({ imports: [moduleOf({ imports: [graphql] })] });
    const loader = LoaderModule.forRoot({ loader: createBlogLoader(blog.dataSource) });
    expect(await (await serve([nested, loader]))(NAMES)).toEqual(ONLY_NAMES);
  });

  test('to each application that is made from the same modules', async () => {
    const imports = [loaderModule(), graphqlModule()];
    const first = await createApp(imports);
    for (const ask of [await serve(imports), await serve(imports)]) {
      expect(await ask(NAMES)).toEqual(ONLY_NAMES);
    }
    await (await first.init()).close();
  });

  test.each(Object.entries(DRIVERS))('to frozen options, on %s', async (_, { driver, Adapter }) => {
    const graphql = GraphQLModule.forRoot(Object.freeze({ driver, autoSchemaFile: true }));
    const ask = await serve([graphql, loaderModule()], undefined, Adapter);
    expect(await ask(NAMES)).toEqual(ONLY_NAMES);
  });

  // Nest 10 cannot give one type to two endpoints, with or without a loader.
  test.skipIf(isNest10)('to the endpoints in `paths`', async () => {
    const endpoints = [graphqlModule(), graphqlModule({ path: '/admin' })];
    const ask = await serve([...endpoints, loaderModule({ paths: ['/admin'] })]);
    expect(await ask(NAMES, {}, '/admin')).toEqual(ONLY_NAMES);
    expect((await ask(NAMES)).errors).toEqual([expect.stringContaining('lacks this loader')]);
  });

  test('to a schema-first application', async () => {
    @Resolver('User')
    class UserResolver {
      @InjectLoader() loader;

      @Query()
      users(@Info() info, @Context() context) {
        return this.loader.User.many({ info, context });
      }

      @ResolveField()
      @Reads('city')
      home(@Parent() user) {
        return user.city;
      }
    }
    const typeDefs = 'type Query { users: [User] } type User { email: String, home: String }';
    const loader = loaderModule({ useFactory: (db) => createLoader(db) });
    const ask = await serve(
      [graphqlModule({ autoSchemaFile: false, typeDefs }), loader],
      [UserResolver],
    );
    const { data, reads } = await ask('{ users { email home } }');
    expect(data.users[0]).toEqual({ email: 'ada@example.com', home: 'Oslo' });
    expect(reads).toEqual(['email city']);
  });
});

describe("the application's own options", () => {
  test('its transformSchema wraps what the loader answers', async () => {
    const transformSchema = (schema) =>
      mapSchema(schema, {
        [MapperKind.OBJECT_FIELD]: (field, name) =>
          name === 'remarks'
            ? { ...field, resolve: async (...inputs) => (await field.resolve(...inputs)).slice(1) }
            : field,
      });
    const ask = await serve([graphqlModule({ transformSchema }), loaderModule()]);
    const { data } = await ask('{ users { posts { remarks { text } } } }');
    expect(data.users[0].posts).toEqual([{ remarks: [{ text: 'Thanks' }] }]);
  });

  test('global middleware gets every column, unless it is listed as plain', async () => {
    const seen = new Set();
    const record = ({ info }, next) => (seen.add(info.fieldName), next());
    const query = '{ users { posts { remarks { text } } } }';
    for (const [plainMiddleware, expected] of [
      [[], ['*', '*', '*']],
      [[record], ['', '', 'text']],
    ]) {
      const graphql = graphqlModule({ buildSchemaOptions: { fieldMiddleware: [record] } });
      const { data, reads } = await (
        await serve([graphql, loaderModule({ plainMiddleware })])
      )(query);
      expect(data.users[0].posts).toEqual([{ remarks: [{ text: 'Good' }, { text: 'Thanks' }] }]);
      expect(reads).toEqual(expected);
      expect([...seen]).toEqual(['posts', 'remarks', 'text']);
      seen.clear();
    }
  });

  const firstName = (user) => user.secret;
  const SECRETS = { data: { users: [{ firstName: 'xyz' }, { firstName: 'abc' }] }, reads: ['*'] };

  test('a resolver in `resolvers` gets every column', async () => {
    const graphql = graphqlModule({ resolvers: { User: { firstName } } });
    expect(await (await serve([graphql, loaderModule()]))(NAMES)).toEqual(SECRETS);
  });

  // Nest 10 has no such option.
  test.skipIf(isNest10)('so does one from `transformResolvers`', async () => {
    const transformResolvers = (maps) => [...maps, { User: { firstName } }];
    const graphql = graphqlModule({ transformResolvers });
    expect(await (await serve([graphql, loaderModule()]))(NAMES)).toEqual(SECRETS);
  });
});

describe('start-up fails', () => {
  const perRequest = moduleOf({
    providers: [{ provide: 'DB', scope: Scope.REQUEST, useFactory: () => blog.dataSource }],
    exports: ['DB'],
  });

  test.each([
    ['for an unknown path', { paths: ['/api'] }, 'has the path "/api". Choose from: /graphql.'],
    ['for a factory that returns no loader', { useFactory: () => ({}) }, 'needs the loader that'],
    ['for a request-scoped factory', { imports: [perRequest], inject: ['DB'] }, 'request-scoped'],
    [
      'for a mapping that does not fit',
      { useFactory: (db) => createLoader(db, { User: { fields: { lastName: true } } }) },
      'User: the type has no field "lastName"',
    ],
  ])('%s', async (_, options, message) => {
    await expect(start([graphqlModule(), loaderModule(options)])).rejects.toThrow(message);
  });
});

test('@Reads refuses a list, and a class', () => {
  expect(() => Reads(['firstName'])).toThrow("write @Reads('firstName', 'lastName')");
  expect(() => Reads('firstName')(User)).toThrow('not on a class');
});
