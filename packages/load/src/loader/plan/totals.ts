// Plans the fields that have one value for all the rows of a relation: a count, `exists` or an aggregate.
import type { Model } from '../../model/model.js';
import { resolveOwnColumns } from './columns.js';
import { totalOf } from './mapping.js';
import type { RelatedField, RowType } from './plan.js';
import type { Planner } from './planner.js';
import { fieldsOf, mergeDeclarations, naming, planFieldPath, planPath } from './relations.js';

/** There is none unless the mapping makes the field a total. */
export function planDeclaredTotal(
  planner: Planner,
  type: RowType,
  fieldName: string,
): RelatedField | undefined {
  const owner = `${type.name}.${fieldName}`;
  const declared = mergeDeclarations(type, fieldName);
  const name = totalOf(declared);
  if (!name) return undefined;
  const path = declared[name] as string;
  if (name === 'count' || name === 'exists') {
    return { ...planCount(planner, type, fieldName, path), shape: name };
  }
  const steps = path.split('.');
  if (steps.length < 2) {
    throw new Error(
      `${owner}: give ${name} a relation and a column, as in { ${name}: 'posts.views' }.`,
    );
  }
  const length = Math.max(1, countRelations(type.model, steps.slice(0, -1)));
  const rows = planCount(planner, type, fieldName, steps.slice(0, length).join('.'));
  const { model } = rows.target;
  const [column = '', other] = resolveOwnColumns(model, [steps.slice(length).join('.')], owner);
  if (other) throw new Error(`${owner}: "${path}" is an embedded object. Name one of its columns.`);
  const aggregate = { name, column };
  naming(owner, () => planner.adapter.checkAggregate?.(model, aggregate, rows.join));
  return { ...rows, shape: 'aggregate', aggregate };
}

/** Counts the rows of the field named `counted`, if the type has one, and otherwise the ORM's relation. */
export function planCount(
  planner: Planner,
  type: RowType,
  fieldName: string,
  counted: string,
): RelatedField {
  const owner = `${type.name}.${fieldName}`;
  const declared = mergeDeclarations(type, fieldName);
  const listed = mergeDeclarations(type, counted);
  const fields = fieldsOf(planner, type);
  const found = fields.find(({ field }) => field.name === counted);
  const isRenamed = found && (listed.relation !== undefined || found.property !== counted);
  const path = isRenamed
    ? {
        ...planFieldPath(planner, type, listed.relation ?? found.property, found.field, owner),
        rules: listed.rules,
      }
    : planPath(planner, type, counted, owner);
  if (!path.isToMany) throw new Error(`${owner}: "${counted}" is no to-many relation to count.`);
  const withDeleted = declared.withDeleted ?? listed.withDeleted;
  if (withDeleted) checkSoftDelete(planner, path.target.model, owner);
  return {
    ...path,
    name: fields.find(({ field }) => field.name === fieldName)?.property ?? fieldName,
    shape: 'count',
    rules: [...path.rules, ...declared.rules],
    options: { withDeleted },
    plainRelation: undefined,
  };
}

export function checkSoftDelete({ adapter }: Planner, model: Model, owner: string): void {
  if (adapter.hasSoftDelete?.(model)) return;
  const advice =
    adapter.softDeleteAdvice ?? 'If a `where` of yours hides deleted rows, change that.';
  throw new Error(
    `${owner} has withDeleted, but the ORM has no soft-delete filter on ${model.name}. ${advice}`,
  );
}

/** How many of the first steps are relations to other rows. */
export function countRelations(model: Model, [first = '', ...rest]: readonly string[]): number {
  const relation = model.relations.get(first);
  return relation && !relation.isEmbedded ? 1 + countRelations(relation.target, rest) : 0;
}
