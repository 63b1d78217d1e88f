// Nest lets an application replace its schema through one option of `GraphQLModule`,
// `transformSchema`. This file fills that option in, so that the application need not.
import { Inject } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import type { DiscoveryService } from '@nestjs/core';
import { AbstractGraphQLDriver, GRAPHQL_MODULE_OPTIONS, GraphQLModule } from '@nestjs/graphql';
import type { GqlModuleOptions } from '@nestjs/graphql';
import { isObjectType } from 'graphql';
import type { GraphQLSchema } from 'graphql';

type ResolverMap = Record<string, Record<string, unknown> | undefined>;

type Attach = (schema: GraphQLSchema, hasOtherResolver: HasResolver) => GraphQLSchema;

export type HasResolver = (typeName: string, fieldName: string) => boolean;

/** One `GraphQLModule` of one application. */
export interface Endpoint {
  readonly options: GqlModuleOptions;
  readonly driver: AbstractGraphQLDriver;
}

/**
 * The endpoints are injected while providers are still being created, because Nest 10 may run
 * `GraphQLModule`'s `onModuleInit`, which builds the schema, before ours.
 */
export function findEndpoints(discovery: DiscoveryService): Promise<Endpoint[]> {
  class Injected implements Endpoint {
    constructor(
      readonly options: GqlModuleOptions,
      readonly driver: AbstractGraphQLDriver,
    ) {}
  }
  Inject(GRAPHQL_MODULE_OPTIONS)(Injected, undefined, 0);
  Inject(AbstractGraphQLDriver)(Injected, undefined, 1);
  const modules = discovery
    .getProviders()
    .filter(({ token, host }) => token === ModuleRef && host?.metatype === GraphQLModule)
    .map(({ instance }) => instance as ModuleRef);
  return Promise.all(modules.map((module) => module.create(Injected)));
}

/**
 * The user's options may be frozen, or shared by several applications. So they stay as they are,
 * and the driver, which Nest makes for this application alone, gets a copy.
 */
export function addTransform({ driver }: Endpoint, attach: Attach): void {
  const mergeDefaults = driver.mergeDefaultOptions.bind(driver);
  driver.mergeDefaultOptions = (options, ...defaults) =>
    mergeDefaults(withTransform(options, attach), ...defaults);
}

/** Runs `attach` before the user's `transformSchema`, whose directives then wrap the loader's resolvers. */
function withTransform(options: GqlModuleOptions, attach: Attach): GqlModuleOptions {
  const { transformSchema, transformResolvers } = options;
  const copy = { ...options };
  const resolverMaps = [options.resolvers ?? []].flat() as ResolverMap[];
  if (transformResolvers) {
    // It may add or replace any resolver, so nothing is assumed of those that it returns.
    copy.transformResolvers = async (given) => {
      // Nest's type allows a promise of one map or of several, but not of either.
      const transformed = (await transformResolvers(given)) as Exclude<typeof given, unknown[]>;
      resolverMaps.push(...([transformed].flat() as ResolverMap[]));
      return transformed;
    };
  }
  const hasOtherResolver: HasResolver = (typeName, fieldName) => {
    const merged = options.schema?.getType(typeName);
    if (isObjectType(merged) && merged.getFields()[fieldName]?.resolve) return true;
    return resolverMaps.some((map) => Object.hasOwn(map[typeName] ?? {}, fieldName));
  };
  copy.transformSchema = (schema) => {
    const attached = attach(schema, hasOtherResolver);
    return transformSchema ? transformSchema(attached) : attached;
  };
  return copy;
}
