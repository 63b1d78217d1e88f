// What every root call shares: its options, its loader, and the request for its value.
import type { UntypedArgs } from '@graphql-selected/runtime';
import { getArgumentValues } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { isResolveInfo } from '../../batch/call.js';
import { refuseOtherKeys } from '../../model/settings.js';
import { allOf } from '../base/conditions.js';
import { checkCounts, compute, PAGE_SIZES } from '../plan/mapping.js';
import type { ListOptions } from '../plan/mapping.js';
import { mergeReads, NO_READS } from '../plan/plan.js';
import type { RowType } from '../plan/plan.js';
import { planReads, planWholeRow } from '../plan/resolver-reads.js';
import { checkSoftDelete } from '../plan/totals.js';
import type { ValueRequest } from '../read/wants.js';
import { toFilter } from '../request/conditions.js';
import type { Scope } from '../request/scope.js';
import { findShownPlace } from './shown-place.js';

export interface UntypedCall extends Omit<ListOptions, 'args'> {
  readonly info: GraphQLResolveInfo;
  readonly context?: unknown;
  readonly where?: unknown;
  readonly key?: unknown;
  readonly columns?: readonly string[] | undefined;
  readonly db?: unknown;
  readonly args?: UntypedArgs | undefined;
  readonly path?: string | undefined;
  readonly readAhead?: boolean | undefined;
}

const EVERY_CALL = ['info', 'context', 'db', 'withDeleted'];
const ROWS = [...EVERY_CALL, 'columns', 'path', 'readAhead'];
const LISTS = [...ROWS, 'where', 'orderBy', 'args', 'offset'];
const METHODS = {
  one: { shape: 'one', options: LISTS },
  many: { shape: 'list', options: [...LISTS, 'limit'] },
  page: { shape: 'page', options: [...LISTS, 'limit', ...PAGE_SIZES] },
  byKey: { shape: 'one', options: [...ROWS, 'key'] },
  count: { shape: 'count', options: [...EVERY_CALL, 'where'] },
} as const;

export type Method = keyof typeof METHODS;

export function nameOfCall(typeName: string, method: string): string {
  return `loader.${typeName}.${method}()`;
}

export function checkCall(typeName: string, method: Method, call: UntypedCall): void {
  const name = nameOfCall(typeName, method);
  if (!isResolveInfo((call as Partial<UntypedCall> | undefined)?.info) || !('context' in call)) {
    throw new TypeError(
      `${name} takes { info, context }, which are the resolver's fourth and third arguments.`,
    );
  }
  refuseOtherKeys(call, METHODS[method].options, name);
  checkCounts({ pageSize: call.pageSize, maxPageSize: call.maxPageSize }, name);
}

export async function requestValue(
  scope: Scope,
  called: RowType,
  method: Method,
  call: UntypedCall,
): Promise<ValueRequest> {
  const { planner, adapter } = scope.loader;
  const { info, context, path, columns = [] } = call;
  const name = nameOfCall(called.name, method);
  const { type, types, selections, typeName } =
    method === 'count'
      ? { type: called, types: [called], selections: [], typeName: undefined }
      : findShownPlace(planner, { name, called, method, info, path });
  const args = argumentsOf(info);
  const own = toFilter(adapter, call.where, name, args);
  const withDeleted = compute(call.withDeleted, { args, context }) === true;
  if (withDeleted) checkSoftDelete(planner, called.model, name);
  const listed = columns.length ? planReads(planner, type, columns, name) : NO_READS;
  const filter = allOf(await scope.conditions.visibleRows(...types), own);
  const join = method === 'byKey' ? { from: called.key, to: called.key } : undefined;
  return {
    scope,
    owner: `${info.parentType.name}.${info.fieldName}`,
    source: {
      type,
      model: called.model,
      path: called.name,
      join,
      filter,
      through: undefined,
      withDeleted,
    },
    shape: METHODS[method].shape,
    isToMany: !join,
    // As a function, since it may hold a client's text, which must not name a hidden column.
    options: { ...call, args: undefined, orderBy: (input) => compute(call.orderBy, input) },
    args: call.args ?? args,
    selections: selections ?? [],
    isReworked: !selections,
    rowReads: selections ? listed : mergeReads(planWholeRow(planner, type), listed),
    readsAhead: call.readAhead !== false,
    typeName,
  };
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
