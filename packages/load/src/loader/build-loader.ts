// The loader in one place: `attach` plans the schema and wraps its resolvers, and a root call
// reads rows and all that is selected beneath them. `base/adapter.ts` is what an ORM adds.
import type { GraphQLSchema } from 'graphql';
import { refuseOtherKeys } from '../model/settings.js';
import { withTypeNames } from '../model/type-names.js';
import { attach } from './attach.js';
import type { LoaderSetup } from './attach.js';
import type { Join, LoaderAdapter } from './base/adapter.js';
import { checkCounts, isCount, PAGE_SIZES } from './plan/mapping.js';
import type { UntypedLoaderMapping } from './plan/mapping.js';
import type { AttachOptions } from './plan/plan-schema.js';
import type { UntypedLoaderOptions } from './read/scope.js';
import { rootCall } from './root-calls.js';
import type { Method, UntypedCall } from './root-calls.js';

const FUNCTIONS = ['db', 'onDatabaseError'] as const;
const LIMITS = ['maxRows', 'maxStatements'] as const;

/** `Loader` is the subpath's typed view of the result. */
export function buildLoader<Loader, Db, OwnJoin extends Join>(
  adapter: LoaderAdapter<Db, OwnJoin>,
  mapping: object = {},
  options: object = {},
): Loader {
  checkOptions(options);
  const setup: LoaderSetup = { adapter, mapping: mapping as UntypedLoaderMapping, options };
  const callsOf = (typeName: string): Record<Method, (call: UntypedCall) => Promise<unknown>> => ({
    one: (call) => rootCall(setup, typeName, 'one', call),
    many: (call) => rootCall(setup, typeName, 'many', call),
    page: (call) => rootCall(setup, typeName, 'page', call),
  });
  return Object.assign(withTypeNames(Object.keys(mapping), callsOf), {
    attach: (schema: GraphQLSchema, attachOptions?: AttachOptions) =>
      attach(setup, schema, attachOptions),
  }) as Loader;
}

function checkOptions(options: UntypedLoaderOptions): void {
  const owner = 'createLoader()';
  refuseOtherKeys(options, [...FUNCTIONS, ...LIMITS, ...PAGE_SIZES, 'strict'], owner);
  checkCounts(options, owner);
  for (const name of FUNCTIONS) {
    if (options[name] === undefined || typeof options[name] === 'function') continue;
    throw new TypeError(`${owner}: the option ${name} must be a function.`);
  }
  for (const name of LIMITS) {
    const limit = options[name] ?? Infinity;
    if (limit === Infinity || (isCount(limit) && limit > 0)) continue;
    throw new RangeError(`${owner}: ${name} must be a whole number from 1 up, or Infinity.`);
  }
}
