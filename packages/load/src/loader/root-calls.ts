// `loader.<Type>.one`, `.many` and `.page`.
import { selectionOf } from '@graphql-selected/runtime';
import type { UntypedArgs } from '@graphql-selected/runtime';
import { getArgumentValues, getNamedType, isAbstractType } from 'graphql';
import type { GraphQLNamedType, GraphQLResolveInfo } from 'graphql';
import { isResolveInfo } from '../batch/call.js';
import { refuseOtherKeys } from '../model/settings.js';
import { areRelated, resolveColumns } from '../model/model.js';
import { loaderOf } from './attach.js';
import type { LoaderSetup } from './attach.js';
import { allOf } from './base/conditions.js';
import { checkCounts, compute, PAGE_SIZES } from './plan/mapping.js';
import type { ListOptions } from './plan/mapping.js';
import { nodeTypeOf } from './plan/page-types.js';
import { mergeReads } from './plan/plan.js';
import type { RowType } from './plan/plan.js';
import { planReads, planWholeRow } from './plan/relations.js';
import { ROOT } from './read/find-lists.js';
import { readValues } from './read/read-ahead.js';
import { openScope, requestStateOf } from './read/scope.js';
import type { Attached } from './read/scope.js';
import { refuseUndefined, toFilter, visibleRows } from './read/visible-rows.js';

export interface UntypedCall extends ListOptions {
  readonly info: GraphQLResolveInfo;
  readonly context?: unknown;
  readonly where?: unknown;
  readonly columns?: readonly string[] | undefined;
  readonly db?: unknown;
  readonly args?: UntypedArgs | undefined;
}

const COMMON = ['info', 'context', 'where', 'orderBy', 'columns', 'db', 'args'];
const METHODS = {
  one: { shape: 'one', options: [...COMMON, 'offset'] },
  many: { shape: 'list', options: [...COMMON, 'limit', 'offset'] },
  page: { shape: 'page', options: [...COMMON, ...PAGE_SIZES] },
} as const;

export type Method = keyof typeof METHODS;

export async function rootCall(
  setup: LoaderSetup,
  typeName: string,
  method: Method,
  call: UntypedCall,
): Promise<unknown> {
  const name = `loader.${typeName}.${method}()`;
  if (!isResolveInfo((call as Partial<UntypedCall> | undefined)?.info) || !('context' in call)) {
    throw new TypeError(
      `${name} takes { info, context }, which are the resolver's fourth and third arguments.`,
    );
  }
  const { shape, options } = METHODS[method];
  refuseOtherKeys(call, options, name);
  checkCounts({ pageSize: call.pageSize, maxPageSize: call.maxPageSize }, name);
  const { info, context, where, columns = [], db } = call;
  const loader = findLoader(setup, typeName, info);
  const { planner } = loader;
  const called = planner.types.get(typeName) as RowType;
  const returned =
    method === 'page' ? nodeTypeOf(planner.types, info.returnType) : getNamedType(info.returnType);
  const shown = returned && findShownType(loader, called, returned);
  const type = shown ?? called;

  const request = requestStateOf(loader, info);
  request.rootCalls.add(info);
  const scope = await openScope(loader, request, context, db);
  if (method === 'one' && 'where' in call) {
    if (where === undefined)
      throw new TypeError(`${name}: where is undefined, which could match every row.`);
    refuseUndefined(scope, where, called.model, name);
  }
  const listed = planReads(planner, type, resolveColumns(type.model, columns, name), name);
  const types = new Set([called, (shown && planner.types.get(returned.name)) ?? called]);
  const args = argumentsOf(info);
  const valueOf = await readValues(
    {
      scope,
      owner: `${info.parentType.name}.${info.fieldName}`,
      type,
      model: called.model,
      filter: allOf(visibleRows(scope, ...types), toFilter(scope, where, name, args)),
      parents: undefined,
      // As a function, since it may hold a client's text, which must not name a hidden column.
      options: { ...call, orderBy: (input) => compute(call.orderBy, input) },
      args: call.args ?? args,
      selection: shown && selectionOf(info, returned.name === '_Entity' ? typeName : undefined),
      // The rows go into something else, such as a payload, so there is no telling what is read.
      rowReads: shown ? listed : mergeReads(planWholeRow(planner, type), listed),
      places: new Map([[ROOT, 1]]),
    },
    { shape, isToMany: true, isReworked: !shown },
  );
  return valueOf(ROOT);
}

function findLoader(
  setup: LoaderSetup,
  typeName: string,
  { schema }: GraphQLResolveInfo,
): Attached {
  const loader = loaderOf(schema.getType(typeName));
  if (loader?.adapter === setup.adapter && loader.planner.types.has(typeName)) return loader;
  const isAttached = Object.values(schema.getTypeMap()).some(
    (type) => loaderOf(type)?.adapter === setup.adapter,
  );
  throw new Error(
    isAttached
      ? `loader.${typeName}: the schema has no type of this name with a model. Name one in the mapping: ${typeName}: { model: '…' }.`
      : `loader.${typeName}: the running schema lacks this loader. Serve the schema that loader.attach(schema) returns.`,
  );
}

/** The type whose fields the client selected on the rows, if the field returns the rows themselves. */
function findShownType(
  { planner }: Attached,
  called: RowType,
  returned: GraphQLNamedType,
): RowType | undefined {
  const mapped = planner.types.get(returned.name);
  if (isAbstractType(returned)) {
    const possible = (called.possibleTypes ?? [called]).map((type) => type.name);
    const abstract = planner.schema.getType(returned.name);
    const members = isAbstractType(abstract) ? planner.schema.getPossibleTypes(abstract) : [];
    if (returned.name === '_Entity' || members.some((member) => possible.includes(member.name)))
      return called;
  }
  return mapped && areRelated(mapped.model, called.model) ? mapped : undefined;
}

function argumentsOf({
  parentType,
  fieldName,
  fieldNodes,
  variableValues,
}: GraphQLResolveInfo): UntypedArgs {
  const field = parentType.getFields()[fieldName];
  return field?.args.length && fieldNodes[0]
    ? getArgumentValues(field, fieldNodes[0], variableValues)
    : {};
}
