// The one rule: a field's resolver gets a parent that holds what the field needs.
import { selectionOf } from '@graphql-selected/runtime';
import { defaultFieldResolver } from 'graphql';
import type { GraphQLResolveInfo, GraphQLTypeResolver } from 'graphql';
import type { Row } from '../base/adapter.js';
import { failField } from '../base/errors.js';
import { valueAt } from '../base/rows.js';
import { loadsRows } from '../plan/plan.js';
import type { FieldPlan, RowType } from '../plan/plan.js';
import { holdsColumns, mayAddColumns, reloadColumns } from '../read/reload.js';
import type { Wanted } from '../read/reload.js';
import { embeddedColumns } from '../read/selected-columns.js';
import { copyGuarded } from '../request/guard.js';
import { requestStateOf } from '../request/scope.js';
import type { Attached } from '../request/scope.js';
import { keepOwnRows } from './own-rows.js';
import { provideRows } from './provide-rows.js';
import { afterResolving, failLoading } from './resolver.js';
import type { Resolver } from './resolver.js';

export function wrapResolver(
  loader: Attached,
  field: FieldPlan,
  given: Resolver | undefined,
): Resolver {
  const { problem, parentType } = field;
  const own = withCompleteParent(loader, field, withRenamedColumn(loader, field, given));
  const provide: Resolver = problem
    ? () => failField(problem)
    : loadsRows(field)
      ? provideRows(loader, field, own)
      : provideColumns(loader, field, withEmbeddedRows(loader, field, own ?? defaultFieldResolver));
  return parentType.ownRows === 'keep' ? keepOwnRows(loader, field, given, provide) : provide;
}

/**
 * A `__resolveType` may make do with less, such as `__typename`, so a missing row is no error.
 * `type` is missing if the interface or union has no model.
 */
export function wrapTypeResolver(
  loader: Attached,
  type: RowType | undefined,
  resolveType: GraphQLTypeResolver<Row, unknown>,
): GraphQLTypeResolver<Row, unknown> {
  const wanted = type && { owner: type.name, type, columns: type.typeColumns, isOptional: true };
  return (row, context, info, abstractType) => {
    const known = loader.origins.typeNameOf(row);
    if (known) return known;
    if (!wanted || !mayAddColumns(loader, wanted.type, row) || holdsColumns(loader, wanted, row)) {
      return resolveType(row, context, info, abstractType);
    }
    return reloadColumns(loader, wanted, row, context, info).then(({ shown }) =>
      resolveType(shown, context, info, abstractType),
    );
  };
}

function provideColumns(loader: Attached, field: FieldPlan, resolve: Resolver): Resolver {
  const wantedBy = columnsWantedBy(loader, field);
  return (parent, args, context, info) => {
    let wanted: Wanted;
    try {
      wanted = wantedBy(info);
    } catch (error) {
      return failLoading(loader, info, error);
    }
    const isReady =
      holdsColumns(loader, wanted, parent) || !mayAddColumns(loader, wanted.type, parent);
    if (isReady) return resolve(parent, args, context, info);
    return reloadColumns(loader, wanted, parent, context, info).then(
      ({ shown }) => resolve(shown, args, context, info),
      (error: unknown) => failLoading(loader, info, error),
    );
  };
}

/** A resolver finds the column under the field's name too. */
function withRenamedColumn(
  { rows, origins }: Attached,
  { column, property, parentType }: FieldPlan,
  own: Resolver | undefined,
): Resolver | undefined {
  if (column === undefined) return own;
  return (parent, args, context, info) => {
    const value = valueAt(parent, column);
    // A row that the user or a transform has made may have the field's name, and not the column's.
    if (value === undefined) return (own ?? defaultFieldResolver)(parent, args, context, info);
    if (!own) return value;
    const renamed = rows.withValues(parent, { [property]: value }, parentType.model);
    return own(origins.addCopy(renamed, parent), args, context, info);
  };
}

function withCompleteParent(
  { adapter, origins }: Attached,
  { parentType, property, reads, related }: FieldPlan,
  own: Resolver | undefined,
): Resolver | undefined {
  const complete = adapter.completeRow?.(parentType.model, [property, ...reads.columns]);
  if (!complete || (related && !own)) return own;
  const resolve = own ?? defaultFieldResolver;
  return (parent, args, context, info) => {
    const row = origins.isTransformed(parent)
      ? parent
      : origins.addCopy(copyGuarded(parent, complete), parent);
    return resolve(row, args, context, info);
  };
}

/** The embedded objects of a row that the loader has read are the loader's too. */
function withEmbeddedRows(
  { origins }: Attached,
  { parentType, property }: FieldPlan,
  resolve: Resolver,
): Resolver {
  if (!parentType.model.relations.get(property)?.isEmbedded) return resolve;
  return (parent, args, context, info) =>
    afterResolving(resolve(parent, args, context, info), (value) => {
      const objects: unknown[] = origins.storedRowOf(parent) ? [value].flat() : [];
      for (const one of objects)
        if (typeof one === 'object' && one) origins.add(one as Row, one as Row);
      return value;
    });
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
