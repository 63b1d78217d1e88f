// The one rule: a field's resolver gets a parent that holds what the field needs.
import { selectionOf } from '@graphql-selected/runtime';
import type { UntypedArgs } from '@graphql-selected/runtime';
import { defaultFieldResolver, getNamedType, isCompositeType } from 'graphql';
import type { GraphQLFieldResolver, GraphQLResolveInfo, GraphQLTypeResolver } from 'graphql';
import { createBatcher } from '../batch/batcher.js';
import type { Row } from './base/adapter.js';
import { failField, toError } from './base/errors.js';
import { loadsRows } from './plan/plan.js';
import type { FieldPlan, RowType } from './plan/plan.js';
import type { Loaded, Places } from './read/preloads.js';
import { loadField } from './read/read-ahead.js';
import { holdsColumns, reloadColumns } from './read/reload.js';
import type { Wanted } from './read/reload.js';
import { openScope, requestStateOf } from './read/scope.js';
import type { Attached, RequestState } from './read/scope.js';
import { embeddedColumns } from './read/selected-columns.js';

export type Resolver = GraphQLFieldResolver<Row, unknown, UntypedArgs>;

export function wrapResolver(
  loader: Attached,
  field: FieldPlan,
  given: Resolver | undefined,
): Resolver {
  const own = withCompleteParent(loader, field, given);
  if (loadsRows(field)) return provideRows(loader, field, own);
  const wantedBy = columnsWantedBy(loader, field);
  const resolve = own ?? defaultFieldResolver;
  return (parent, args, context, info) => {
    let wanted: Wanted;
    try {
      wanted = wantedBy(info);
    } catch (error) {
      return failField(error);
    }
    if (holdsColumns(loader, wanted, parent)) return resolve(parent, args, context, info);
    return reloadColumns(loader, wanted, parent, context, info).then((row) =>
      resolve(row, args, context, info),
    );
  };
}

/** A `__resolveType` may make do with less, such as `__typename`, so a missing row is no error. */
export function wrapTypeResolver(
  loader: Attached,
  type: RowType,
  resolveType: GraphQLTypeResolver<Row, unknown>,
): GraphQLTypeResolver<Row, unknown> {
  const wanted = { owner: type.name, type, columns: type.typeColumns, isOptional: true };
  return (row, context, info, abstractType) => {
    if (holdsColumns(loader, wanted, row)) return resolveType(row, context, info, abstractType);
    return reloadColumns(loader, wanted, row, context, info).then((complete) =>
      resolveType(complete, context, info, abstractType),
    );
  };
}

function withCompleteParent(
  { adapter }: Attached,
  { parentType, property, reads, related }: FieldPlan,
  own: Resolver | undefined,
): Resolver | undefined {
  const complete = adapter.completeRow?.(parentType.model, [property, ...reads.columns]);
  if (!complete || (related && !own)) return own;
  const resolve = own ?? defaultFieldResolver;
  return (parent, args, context, info) => resolve(complete(parent), args, context, info);
}

function columnsWantedBy(loader: Attached, field: FieldPlan): (info: GraphQLResolveInfo) => Wanted {
  const { owner, parentType: type, reads, embedded } = field;
  const fixed = { owner, type, columns: reads.columns };
  if (!embedded) return () => fixed;

  // The rows of a list share one selection.
  const bySelection = new WeakMap<object, Wanted>();
  return (info) => {
    const selection = selectionOf(info);
    let wanted = bySelection.get(selection);
    if (!wanted) {
      const { budget } = requestStateOf(loader, info);
      wanted = {
        ...fixed,
        columns: [...embeddedColumns(field, embedded, selection, budget).columns],
      };
      bySelection.set(selection, wanted);
    }
    return wanted;
  };
}

/** For a relation, a count, a page, or a resolver that reads related rows. */
function provideRows(loader: Attached, field: FieldPlan, own: Resolver | undefined): Resolver {
  const { owner, parentType: type, property, related, reads } = field;
  const wanted = { owner, type, columns: reads.columns };
  const enqueue = createBatcher<Promise<Row | Error>, { row: Row; loaded: Loaded }>();

  const isValueReady = related !== undefined && !own;
  const resolve = own ?? defaultFieldResolver;

  /** The field's value, or else the parent for its resolver. */
  const prepare = (row: Row, loaded: Loaded): unknown => {
    if (isValueReady) return loaded.valueOf(row);
    const values = loaded.relationsOf(row);
    if (related) values[property] = loaded.valueOf(row);
    return loader.rows.withValues(row, values, type.model);
  };

  const loadInBatch: Resolver = async (parent, args, context, info) => {
    const request = requestStateOf(loader, info);
    request.budget.addWaitingField();
    const complete = holdsColumns(loader, wanted, parent)
      ? Promise.resolve(parent)
      : reloadColumns(loader, wanted, parent, context, info).catch(toError);
    const call = { typeName: type.name, fieldName: info.fieldName, args, context, info };
    const { row, loaded } = await enqueue(complete, call, async (parents) => {
      const rows = await Promise.all(parents);
      const scope = await openScope(loader, request, context);
      const selection = isCompositeType(getNamedType(info.returnType))
        ? selectionOf(info)
        : undefined;
      const loaded = await loadField(scope, field, placesOf(rows), { args, selection });
      return rows.map((row) => (row instanceof Error ? row : { row, loaded }));
    });
    const prepared = prepare(row, loaded);
    return isValueReady ? prepared : resolve(prepared as Row, args, context, info);
  };

  return (parent, args, context, info) => {
    const request = requestStateOf(loader, info);
    let prepared: unknown;
    try {
      const loaded =
        request.preloads.take({ field, nodes: info.fieldNodes, args, context }, parent) ??
        findOnParent(loader, request, field, parent);
      if (!loaded) return loadInBatch(parent, args, context, info);
      prepared = prepare(parent, loaded);
    } catch (error) {
      return failField(error);
    }
    return isValueReady ? prepared : resolve(prepared as Row, args, context, info);
  };
}

/** The user's own rows answer a relation that nothing narrows, orders or limits. */
function findOnParent(
  { rows }: Attached,
  { budget }: RequestState,
  { parentType, related, reads }: FieldPlan,
  parent: Row,
): Loaded | undefined {
  const relation = reads.relations.length ? undefined : related?.plainRelation;
  const value = relation && rows.readRelation(parent, relation, parentType.model);
  if (value === undefined) return undefined;
  // Entities can refer to each other in a cycle, which a query can follow without end.
  budget.addRows(Array.isArray(value) ? value.length : Number(value !== null));
  return { valueOf: () => value, relationsOf: () => ({}) };
}

function placesOf(parents: readonly (Row | Error)[]): Places {
  const places: Places = new Map();
  for (const row of parents) {
    if (!(row instanceof Error)) places.set(row, (places.get(row) ?? 0) + 1);
  }
  return places;
}
