// The loader in one place: `attach` plans the schema and wraps its resolvers, and a root call
// reads rows and all that is selected beneath them. `read/wants.ts` names the passes of a read, and
// `base/adapter.ts` is what an ORM adds.
import type { GraphQLSchema } from 'graphql';
import { withTypeNames } from '../model/type-names.js';
import { attach, loaderOf } from './attach.js';
import type { LoaderSetup } from './attach.js';
import type { Join, LoaderAdapter } from './base/adapter.js';
import { failField } from './base/errors.js';
import { warnOnce } from './base/warnings.js';
import { byKey } from './calls/by-key.js';
import { checkCall } from './calls/call.js';
import type { Method, UntypedCall } from './calls/call.js';
import { rootCall, visibleCondition } from './calls/root-calls.js';
import { checkOptions } from './check-options.js';
import { mergeMappings } from './plan/merge-mappings.js';
import type { RowType } from './plan/plan.js';
import type { AttachOptions } from './plan/plan-schema.js';
import type { Attached, UntypedLoaderOptions } from './request/scope.js';

type Calls = Record<Method | 'visible', (call: UntypedCall) => Promise<unknown>>;

/** `Loader` is the subpath's typed view of the result. */
export function buildLoader<Loader, Db, OwnJoin extends Join>(
  adapter: LoaderAdapter<Db, OwnJoin>,
  mappings: object = {},
  given: object = {},
): Loader {
  const options: UntypedLoaderOptions = given;
  checkOptions(options);
  const setup: LoaderSetup = {
    adapter,
    mapping: mergeMappings(mappings),
    options,
    warn: warnOnce(options.onWarning),
    attached: new Map(),
    isAttached: false,
  };
  const callsOf = (typeName: string): Calls => ({
    one: (call) => start(setup, typeName, 'one', call),
    many: (call) => start(setup, typeName, 'many', call),
    page: (call) => start(setup, typeName, 'page', call),
    byKey: (call) => start(setup, typeName, 'byKey', call),
    count: (call) => start(setup, typeName, 'count', call),
    visible: async (call) =>
      visibleCondition(...findType(setup, typeName, setup.attached.get(typeName)), call),
  });
  return Object.assign(withTypeNames(Object.keys(setup.mapping), callsOf), {
    attach: (schema: GraphQLSchema, attachOptions?: AttachOptions) =>
      attach(setup, schema, attachOptions),
  }) as Loader;
}

function start(
  setup: LoaderSetup,
  typeName: string,
  method: Method,
  call: UntypedCall,
): Promise<unknown> {
  try {
    checkCall(typeName, method, call);
    const [loader, type] = findType(setup, typeName, loaderOf(call.info.schema.getType(typeName)));
    const result =
      method === 'byKey' ? byKey(loader, type, call) : rootCall(loader, type, method, call);
    loader.calls.add(result);
    return result;
  } catch (error) {
    return failField(error);
  }
}

function findType(
  setup: LoaderSetup,
  typeName: string,
  loader: Attached | undefined,
): [Attached, RowType] {
  const type = loader?.adapter === setup.adapter ? loader.planner.types.get(typeName) : undefined;
  if (loader && type) return [loader, type];
  throw new Error(
    setup.isAttached && !setup.attached.has(typeName)
      ? `loader.${typeName}: the schema has no type of this name with a model. Name one in the mapping: ${typeName}: { model: '…' }.`
      : `loader.${typeName}: the running schema lacks this loader. Serve the schema that loader.attach(schema) returns.`,
  );
}
