import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { ApolloDriver } from '@nestjs/apollo';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';

export const typeDefs = readFileSync(new URL('schema.graphql', import.meta.url), 'utf8');

/** A Nest application with the Apollo driver, listening on a free port. */
export async function startApp(
  options,
  { providers, imports: others = [], controllers = [], pipes = [] },
) {
  const imports = [GraphQLModule.forRoot({ driver: ApolloDriver, ...options }), ...others];
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- a Nest module is a class
  const root = { module: class App {}, imports, providers, controllers };
  const app = await NestFactory.create(root, { logger: false, abortOnError: false });
  await app.useGlobalPipes(...pipes).listen(0, '127.0.0.1');
  const url = await app.getUrl();

  const ask = async (query, variables?) => {
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    return response.json();
  };
  return { app, url, ask };
}
