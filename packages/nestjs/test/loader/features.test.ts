import { createLoader } from '@graphql-selected/load/typeorm';
import { Inject, Logger } from '@nestjs/common';
import { LazyModuleLoader, NestFactory } from '@nestjs/core';
import { DataSource } from 'typeorm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { InjectLoader, LOADER, LOADER_MAPPINGS, LoaderModule } from '../../src/loader.js';
import {
  createApp,
  databaseModule,
  graphqlModule,
  loaderModule,
  moduleOf,
  serve,
} from './support/app.js';

const BLOG = {
  User: {
    quiet: ['UNANSWERED_FIELD'],
    fields: { postCount: { count: 'posts' }, feed: { relation: 'posts' } },
  },
  Post: {
    fields: {
      remarkCount: { count: 'remarks' },
      commentCount: { count: 'comments' },
      latest: { relation: 'comments', limit: 1 },
    },
  },
};
const NO_DRAFTS = { Post: { where: () => ({ draft: false }) } };

const rootModule = () =>
  loaderModule({
    inject: [DataSource, LOADER_MAPPINGS],
    useFactory: (db, mappings) => createLoader(db, mappings),
  });

const startWorker = (imports) =>
  NestFactory.createApplicationContext(moduleOf({ imports: [databaseModule, ...imports] }), {
    logger: false,
    abortOnError: false,
  });

test('an application gets the mappings of the features that it imports, and no others', async () => {
  const root = rootModule();
  const rules = moduleOf({
    providers: [{ provide: 'RULES', useValue: NO_DRAFTS }],
    exports: ['RULES'],
  });
  const blog = moduleOf({ imports: [LoaderModule.forFeature(BLOG)] });
  const drafts = LoaderModule.forFeatureAsync({
    imports: [rules],
    inject: ['RULES'],
    useFactory: (mapping) => new Promise((resolve) => setTimeout(resolve, 20, mapping)),
  });
  for (const [features, postCount] of [
    [[blog, drafts], 1],
    [[blog], 2],
  ]) {
    const ask = await serve([graphqlModule(), root, ...features]);
    expect((await ask('{ users { postCount } }')).data.users[0]).toEqual({ postCount });
  }
});

test('a worker starts without GraphQLModule', async () => {
  const worker = await startWorker([loaderModule({ paths: ['/graphql'] })]);
  expect(worker.get(LOADER).attach).toBeTypeOf('function');
});

test('a feature starts without the root module, as in a unit test', async () => {
  await expect(startWorker([LoaderModule.forFeature(NO_DRAFTS)])).resolves.toBeDefined();
});

test('a mapping that the loader would not get is refused', async () => {
  await expect(createApp([loaderModule(), LoaderModule.forFeature(NO_DRAFTS)])).rejects.toThrow(
    'inject LOADER_MAPPINGS',
  );
  await expect(createApp([rootModule(), LoaderModule.forFeature(undefined)])).rejects.toThrow(
    'must be a mapping, but is undefined',
  );
  const lazy = (await startWorker([rootModule()])).get(LazyModuleLoader);
  await expect(lazy.load(() => LoaderModule.forFeature(NO_DRAFTS))).rejects.toThrow('lazily');
});

class Rules {
  constructor(@InjectLoader() readonly loader) {}
}
const rules = moduleOf({ providers: [Rules], exports: [Rules] });
const withRules = { imports: [rules], inject: [Rules], useFactory: () => NO_DRAFTS };

class Policy {
  constructor(@Inject(Rules) readonly rules) {}
}

test.each([
  [() => loaderModule(withRules), 'injects Rules, which injects the loader.'],
  [
    () => LoaderModule.forFeatureAsync({ ...withRules, inject: [Policy] }),
    'injects Policy, which injects Rules, which injects the loader.',
  ],
])('a service that injects the loader and is injected by its factory is named', (create, text) => {
  const log = vi.spyOn(Logger.prototype, 'error').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  rootModule();
  expect(log).not.toHaveBeenCalled();
  create();
  expect(log.mock.calls).toEqual([[expect.stringContaining(text)]]);
});
