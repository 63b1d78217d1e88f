import { Scope } from '@nestjs/common';
import type { OnApplicationBootstrap } from '@nestjs/common';
import type { DiscoveryService, ModuleRef } from '@nestjs/core';
import type { FieldMiddleware } from '@nestjs/graphql';
import type { GraphQLSchema } from 'graphql';
import { describeFields } from './describe-fields.js';
import type { AttachOptions } from './describe-fields.js';
import { addTransform, findEndpoints } from './endpoints.js';
import type { Endpoint } from './endpoints.js';
import { readFieldResolvers, readTypeClasses } from './nest-metadata.js';

/**
 * The loader's injection token.
 *
 * @example
 * ```ts
 * const loader = app.get<AppLoader>(LOADER);
 * ```
 */
export const LOADER: unique symbol = Symbol.for('graphql-selected:loader');

/** What any ORM's `createLoader` returns. */
export interface Loader {
  attach(schema: GraphQLSchema, options: AttachOptions): GraphQLSchema;
}

export interface EndpointOptions {
  /** The `path` of each `GraphQLModule` whose schema gets the loader. By default, all do. */
  readonly paths?: readonly string[] | undefined;
  /** Field middleware that reads nothing from `source`, such as a timer, and so needs no columns. */
  readonly plainMiddleware?: readonly FieldMiddleware[] | undefined;
}

/** Has each endpoint attach the loader as it builds its schema, and then checks that it did. */
export async function attachLoader(
  discovery: DiscoveryService,
  moduleRef: ModuleRef,
  { paths, plainMiddleware = [] }: EndpointOptions,
): Promise<OnApplicationBootstrap> {
  const endpoints = chooseEndpoints(await findEndpoints(discovery), paths);
  const waiting = new Set(endpoints);
  for (const endpoint of endpoints) {
    const { autoSchemaFile, buildSchemaOptions } = endpoint.options;
    addTransform(endpoint, (schema, hasOtherResolver) => {
      waiting.delete(endpoint);
      const fields = describeFields(schema, {
        classes: autoSchemaFile ? readTypeClasses() : [],
        resolvers: providersOf(discovery).flatMap(readFieldResolvers),
        hasOtherResolver,
        globalMiddleware: buildSchemaOptions?.fieldMiddleware ?? [],
        plainMiddleware,
      });
      return getLoader(moduleRef).attach(schema, fields);
    });
  }
  return {
    onApplicationBootstrap() {
      if (!waiting.size) return;
      throw new Error(
        `LoaderModule could not attach its loader to ${[...waiting].map(pathOf).join(', ')}. Leave a gateway out of \`paths\`.`,
      );
    },
  };
}

function chooseEndpoints(
  all: readonly Endpoint[],
  paths: readonly string[] | undefined,
): readonly Endpoint[] {
  // A worker may import the same modules as the server, but for GraphQLModule.
  if (!all.length) return [];
  const known = all.map(pathOf);
  const unknown = paths?.find((path) => !known.includes(path));
  if (unknown !== undefined) {
    throw new Error(
      `LoaderModule: no GraphQLModule has the path "${unknown}". Choose from: ${known.join(', ')}.`,
    );
  }
  return paths ? all.filter((endpoint) => paths.includes(pathOf(endpoint))) : all;
}

function pathOf({ options }: Endpoint): string {
  return options.path ?? '/graphql';
}

function providersOf(discovery: DiscoveryService): object[] {
  return discovery
    .getProviders()
    .map(({ instance }): unknown => instance)
    .filter((instance) => typeof instance === 'object' && instance !== null);
}

function getLoader(moduleRef: ModuleRef): Loader {
  if (moduleRef.introspect(LOADER as never).scope !== Scope.DEFAULT) {
    throw new Error(
      "LoaderModule: the factory injects a request-scoped provider, but one loader serves every request. Read a request's values from the GraphQL context, in the mapping or the option `db`.",
    );
  }
  const loader = moduleRef.get<Partial<Loader> | undefined>(LOADER);
  if (typeof loader?.attach !== 'function') {
    throw new TypeError('LoaderModule needs the loader that createLoader() returns.');
  }
  return loader as Loader;
}
