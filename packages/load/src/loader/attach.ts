import { MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  getNamedType,
  GraphQLInterfaceType,
  GraphQLObjectType,
  GraphQLUnionType,
  isSchema,
} from 'graphql';
import type { GraphQLNamedType, GraphQLSchema, GraphQLTypeResolver } from 'graphql';
import type { Row } from './base/adapter.js';
import { EXTENSION } from './base/field-marks.js';
import { PLAIN_ROWS } from './base/rows.js';
import { planSchema } from './plan/plan-schema.js';
import type { AttachOptions, PlanSetup } from './plan/plan-schema.js';
import { seeingThroughGuards } from './request/guard.js';
import { Origins } from './request/origins.js';
import type { Attached, UntypedLoaderOptions } from './request/scope.js';
import { wrapForEachPlace } from './resolve/embedded-places.js';
import type { Resolver } from './resolve/resolver.js';
import { wrapTypeResolver } from './resolve/resolvers.js';
import { countReturnedRows } from './resolve/returned-rows.js';

/** What `createLoader` was given. */
export interface LoaderSetup extends PlanSetup {
  readonly options: UntypedLoaderOptions;
  /** By the name of each type that it has mapped, the last time that it was attached. */
  readonly attached: Map<string, Attached>;
  isAttached: boolean;
}

interface Config {
  readonly name: string;
  readonly extensions: object;
  readonly resolveType?: GraphQLTypeResolver<Row, unknown> | null | undefined;
}

/** Returns a copy of the schema, in which the resolvers of the mapped types are wrapped. */
export function attach(
  setup: LoaderSetup,
  schema: GraphQLSchema,
  attachOptions: AttachOptions = {},
): GraphQLSchema {
  if (!isSchema(schema)) {
    throw new TypeError(
      'attach() takes an executable schema, such as makeExecutableSchema() returns.',
    );
  }
  const { adapter, options } = setup;
  const planner = planSchema(setup, schema, attachOptions);
  const attachedTwice = [...planner.types.keys()].find((name) => loaderOf(schema.getType(name)));
  if (attachedTwice) {
    throw new Error(
      `${attachedTwice} already has a loader. Attach a loader once. With two, leave the type out of one: { ${attachedTwice}: false }.`,
    );
  }
  const rows = { ...PLAIN_ROWS, ...adapter.rows };
  const loader: Attached = {
    adapter,
    options,
    planner,
    rows: options.guardColumns ? seeingThroughGuards(rows) : rows,
    origins: new Origins(),
    calls: new WeakSet(),
    requests: new WeakMap(),
  };
  setup.isAttached = true;
  for (const name of planner.types.keys()) setup.attached.set(name, loader);

  function mark<Own extends Config>(config: Own): Own {
    const type = planner.types.get(config.name);
    const resolveType = config.resolveType && wrapTypeResolver(loader, type, config.resolveType);
    // A function, because tools that merge schemas make deep copies of objects in `extensions`.
    const extensions = {
      ...config.extensions,
      ...(type && { [EXTENSION]: { loader: () => loader } }),
    };
    return { ...config, extensions, ...(resolveType && { resolveType }) };
  }

  return mapSchema(schema, {
    [MapperKind.OBJECT_TYPE]: (type) => new GraphQLObjectType(mark(type.toConfig())),
    [MapperKind.INTERFACE_TYPE]: (type) => new GraphQLInterfaceType(mark(type.toConfig())),
    [MapperKind.UNION_TYPE]: (type) => new GraphQLUnionType(mark(type.toConfig())),
    [MapperKind.OBJECT_FIELD]: (config, fieldName, typeName) => {
      const field = planner.types.get(typeName)?.fields?.get(fieldName);
      const returned = planner.types.get(getNamedType(config.type).name);
      const own = config.resolve as Resolver | undefined;
      const counted =
        own && returned && !field?.related ? countReturnedRows(loader, returned, own) : own;
      const resolve = field ? wrapForEachPlace(loader, field, fieldName, counted) : counted;
      return resolve && { ...config, resolve };
    },
  });
}

/** It is found through the running schema, so that one that was never attached is noticed. */
export function loaderOf(type: GraphQLNamedType | null | undefined): Attached | undefined {
  return (type?.extensions[EXTENSION] as { loader?: () => Attached } | undefined)?.loader?.();
}
