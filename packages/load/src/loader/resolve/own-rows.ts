// `ownRows: 'keep'`: a row that the loader did not read is answered as it was without the loader.
import { defaultFieldResolver } from 'graphql';
import type { Row } from '../base/adapter.js';
import { hasRows } from '../plan/plan.js';
import type { FieldPlan, RelatedField } from '../plan/plan.js';
import { warnUnlessQuiet } from '../plan/planner.js';
import type { Attached } from '../request/scope.js';
import type { Resolver } from './resolver.js';

/** `given` is the user's resolver, and `provide` is the loader's around it. */
export function keepOwnRows(
  loader: Attached,
  field: FieldPlan,
  given: Resolver | undefined,
  provide: Resolver,
): Resolver {
  const { origins } = loader;
  const resolve = given ?? defaultFieldResolver;
  return (parent, args, context, info) => {
    if (origins.storedRowOf(parent) || isLoadedFor(loader, field, parent))
      return provide(parent, args, context, info);
    const value = resolve(parent, args, context, info);
    if (value === undefined && field.related && !field.isListed)
      warnOfNull(loader, field, info.fieldName);
    return value;
  };
}

/** Whether the loader has a part in this field on a kept row. */
export function isLoadedFor(loader: Attached, field: FieldPlan, parent: Row): boolean {
  const { related, reads, column, property, isListed } = field;
  if (!isListed) return false;
  if (!related) return column !== undefined || reads.relations.length > 0;
  const value = heldValue(loader, field, related, property, parent);
  // The rows of a relation are not yet the page, or the one row, of a field that has its name.
  const isRaw = Array.isArray(value) && related.shape !== 'list' && !field.hasOwnResolver;
  return value === undefined || isRaw;
}

/** What the row has under this name. An ORM's placeholder for a relation that is not loaded is nothing. */
export function heldValue(
  { rows }: Attached,
  { parentType: { model } }: FieldPlan,
  related: RelatedField,
  name: string,
  parent: Row,
): unknown {
  const relation = hasRows(related) ? model.relations.get(name) : undefined;
  return relation ? rows.readRelation(parent, relation, model) : parent[name];
}

function warnOfNull(
  { planner }: Attached,
  { owner, parentType, quiet }: FieldPlan,
  fieldName: string,
): void {
  warnUnlessQuiet(
    planner,
    quiet,
    'RELATION_NOT_LISTED',
    `${owner} is null on a row that your resolver returned without it, because ownRows is 'keep'. To have it loaded, list it: ${parentType.name}: { fields: { ${fieldName}: true } }.`,
  );
}
