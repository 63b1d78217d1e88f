import { ApolloDriver } from '@nestjs/apollo';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { MercuriusDriver } from '@nestjs/mercurius';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DataSource } from 'typeorm';
import { afterAll } from 'vitest';
import { LoaderModule } from '../../../src/loader.js';
import { createBlogLoader, openBlog, RESOLVERS } from './blog.js';

export const DRIVERS = {
  Apollo: { driver: ApolloDriver, Adapter: ExpressAdapter },
  Mercurius: { driver: MercuriusDriver, Adapter: FastifyAdapter },
};

export const blog = await openBlog();
const apps = [];
afterAll(() => Promise.all(apps.map((app) => app.close())));

// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- a Nest module is a class
export const moduleOf = (metadata) => ({ module: class {}, ...metadata });

export const databaseModule = moduleOf({
  global: true,
  providers: [{ provide: DataSource, useValue: blog.dataSource }],
  exports: [DataSource],
});

export const loaderModule = (options = {}) =>
  LoaderModule.forRootAsync({ inject: [DataSource], useFactory: createBlogLoader, ...options });

export const graphqlModule = (options = {}) =>
  GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, ...options });

export async function createApp(imports, providers = RESOLVERS, Adapter = ExpressAdapter) {
  const root = moduleOf({ imports: [databaseModule, ...imports], providers });
  return NestFactory.create(root, new Adapter(), { logger: false, abortOnError: false });
}

/** Starts an application on a free port, and returns a function that sends it a query. */
export async function serve(...inputs: Parameters<typeof createApp>) {
  const app = await createApp(...inputs);
  await app.listen(0, '127.0.0.1');
  apps.push(app);
  const url = await app.getUrl();
  return async (query, headers = {}, path = '/graphql') => {
    blog.takeStatements();
    const response = await fetch(url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query }),
    });
    const { data, errors } = await response.json();
    const messages = errors?.map(({ message }) => message);
    return { data, errors: messages, reads: blog.takeStatements().map(columnsIn) };
  };
}

const COLUMNS = 'firstName lastName email city title body text secret'.split(' ');

/** The columns that a statement names, apart from keys and flags. Every column is `*`. */
function columnsIn(sql) {
  const columns = COLUMNS.filter((name) => sql.includes(`."${name}"`));
  return columns.includes('secret') ? '*' : columns.join(' ');
}
