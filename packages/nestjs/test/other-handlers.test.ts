import { has } from '@graphql-selected/runtime';
import { ApolloFederationDriver } from '@nestjs/apollo';
import { Catch, Controller, Get } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { Query, ResolveField, ResolveReference, Resolver } from '@nestjs/graphql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { HasFields, Select, Selections } from '../src/index.js';
import { startApp, typeDefs } from './support/app.js';
import { select } from './support/generated/selections.js';

async function start(options, parts) {
  const started = await startApp(options, parts);
  onTestFinished(() => started.app.close());
  return started;
}

test("federation's reference resolver gets the selection of its own type", async () => {
  @Resolver('User')
  class Users {
    @ResolveReference()
    resolveReference(@Select(select.User) user, @HasFields('_entities.username') named) {
      return { id: 1, username: `${Object.keys(user)} ${named}` };
    }
  }
  const subgraph = `
    type User @key(fields: "id") { id: ID!, username: String! }
    type Post @key(fields: "id") { id: ID!, title: String! }`;
  const { ask } = await start(
    { driver: ApolloFederationDriver, typeDefs: subgraph },
    { providers: [Users] },
  );
  const { data } = await ask(`{ _entities(representations: [{ __typename: "User", id: 1 }]) {
    ... on User { username } ... on Post { title }
  } }`);
  expect(data).toEqual({ _entities: [{ username: 'username true' }] });
});

test('__resolveType gets the selection of the field whose type it resolves', async () => {
  @Resolver('Item')
  class Items {
    @Query()
    feed() {
      return [{ url: 'photo.png' }];
    }

    @ResolveField()
    __resolveType(@HasFields('feed.url') wantsUrl) {
      return wantsUrl ? 'Photo' : 'Post';
    }
  }
  const { ask } = await start({ typeDefs }, { providers: [Items] });
  expect(await ask('{ feed { ... on Photo { url } } }')).toEqual({
    data: { feed: [{ url: 'photo.png' }] },
  });
});

test('values pass through a global pipe as custom parameters, which ValidationPipe skips', async () => {
  @Resolver()
  class Users {
    @Query()
    user(@Select(select.User) user, @Selections('user', ['*']) fields) {
      return { username: `${Object.keys(user)} ${fields}` };
    }
  }
  const kinds = [];
  const pipe = { transform: async (value, { type }) => (kinds.push(type), value) };
  const { ask } = await start({ typeDefs }, { providers: [Users], pipes: [pipe] });
  expect((await ask('{ user { username } }')).data.user.username).toBe('username username');
  expect(kinds).toEqual(['custom', 'custom']);
});

describe('a global pipe that copies objects', () => {
  const deepCopy = (value) => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(deepCopy);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, deepCopy(item)]));
  };

  async function selectionThrough(transform) {
    let received;
    @Resolver()
    class Users {
      @Query()
      user(@Select(select.User) user) {
        received = user;
        return null;
      }
    }
    const { ask } = await start({ typeDefs }, { providers: [Users], pipes: [{ transform }] });
    await ask('{ user { posts { title } } }');
    return received;
  }

  test('leaves the names, and neither arguments nor subfields', async () => {
    const user = await selectionThrough(deepCopy);
    expect(user.posts[0].name).toBe('posts');
    expect([user.posts[0].args, user.posts[0].fields]).toEqual([undefined, undefined]);
    expect(() => has(user, 'posts')).toThrow('has() takes a selection');
  });

  test('does no harm if it skips custom parameters', async () => {
    const user = await selectionThrough((value, { type }) =>
      type === 'custom' ? value : deepCopy(value),
    );
    expect(has(user, 'posts.title')).toBe(true);
  });
});

test('in a controller, the error names the method', async () => {
  @Controller()
  class Pages {
    @Get()
    home(@Select() selection) {
      return selection;
    }
  }
  @Catch()
  class ShowMessage {
    catch(error, host) {
      host.switchToHttp().getResponse().status(500).send(error.message);
    }
  }
  const providers = [{ provide: APP_FILTER, useClass: ShowMessage }];
  const { url } = await start({ typeDefs }, { providers, controllers: [Pages] });
  expect(await (await fetch(url)).text()).toBe(
    '@Select() is for GraphQL resolvers: remove it from Pages.home.',
  );
});
