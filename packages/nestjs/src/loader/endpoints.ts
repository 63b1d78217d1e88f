// Nest lets an application replace its schema through one option of `GraphQLModule`,
// `transformSchema`. This file fills that option in, so that the application need not.
import { Inject } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import type { DiscoveryService } from '@nestjs/core';
import { GRAPHQL_MODULE_OPTIONS, GraphQLModule } from '@nestjs/graphql';
import type { GqlModuleOptions } from '@nestjs/graphql';
import { isObjectType } from 'graphql';
import type { GraphQLSchema } from 'graphql';

type Transforms = Pick<GqlModuleOptions, 'transformSchema' | 'transformResolvers'>;
type ResolverMap = Record<string, Record<string, unknown> | undefined>;

export type HasResolver = (typeName: string, fieldName: string) => boolean;

/** Every application that is made from one module shares its options, as tests' applications do. */
const usersTransforms = new WeakMap<GqlModuleOptions, Transforms>();

/**
 * The options of each `GraphQLModule`. They are injected while providers are still being created,
 * because Nest 10 may run that module's `onModuleInit`, which builds the schema, before ours.
 */
export function findEndpoints(discovery: DiscoveryService): Promise<GqlModuleOptions[]> {
  class Endpoint {
    constructor(readonly options: GqlModuleOptions) {}
  }
  Inject(GRAPHQL_MODULE_OPTIONS)(Endpoint, undefined, 0);
  const modules = discovery
    .getProviders()
    .filter(({ token, host }) => token === ModuleRef && host?.metatype === GraphQLModule)
    .map(({ instance }) => instance as ModuleRef);
  return Promise.all(modules.map(async (module) => (await module.create(Endpoint)).options));
}

/**
 * Runs `attach` before the user's own `transformSchema`, whose directives then wrap the loader's
 * resolvers. It returns a function that puts the user's options back.
 */
export function addTransform(
  options: GqlModuleOptions,
  attach: (schema: GraphQLSchema, hasOtherResolver: HasResolver) => GraphQLSchema,
): () => void {
  const { transformSchema, transformResolvers } = usersTransforms.get(options) ?? options;
  const own = { transformSchema, transformResolvers } as Transforms;
  usersTransforms.set(options, own);

  const resolverMaps = [options.resolvers ?? []].flat() as ResolverMap[];
  if (transformResolvers) {
    // It may add or replace any resolver, so nothing is assumed of those that it returns.
    options.transformResolvers = async (given) => {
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
  options.transformSchema = (schema) => {
    const attached = attach(schema, hasOtherResolver);
    return transformSchema ? transformSchema(attached) : attached;
  };
  return () => {
    Object.assign(options, own);
    usersTransforms.delete(options);
  };
}
