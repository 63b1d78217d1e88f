import { levelOf, viewOf } from '../plan/level.js';
import type { Attribution, Level } from '../plan/level.js';
import { planFor } from '../plan/plan-level.js';
import type { Plan } from '../plan/plan-level.js';
import { childLevel, partsOf } from '../plan/planned-field.js';
import type { PlannedField } from '../plan/planned-field.js';
import type { Request } from '../plan/request.js';
import { belongsTo, typeNamed } from '../plan/schema-facts.js';
import type { TypeFacts } from '../plan/schema-facts.js';

/** In query order: all of them, or those with the name. */
export function fieldsOf(plan: Plan, name?: string): PlannedField[] {
  const fields = [];
  for (let field = plan.nextField; field; field = field.nextField) {
    if (!name || field.facts.name === name) fields.push(field);
  }
  return fields;
}

/** All that is beneath the fields as one level, or `undefined` if they are leaves or none. */
export function combinedLevel(
  fields: readonly PlannedField[],
  type?: TypeFacts,
): Level | undefined {
  const parents = fields.filter((field) => field.type);
  const [first] = parents;
  if (!first || fields.length === 1) return first && childLevel(first);
  return levelOf(first.level.cache, type ?? first.facts.type, parents.flatMap(partsOf), true);
}

/** The level for a result of the named type, if there can be such a result. */
export function narrowLevel(level: Level, typeName: string): Level | undefined {
  const type = typeNamed(level.type.owner, typeName);
  return type?.isObject && belongsTo(type, level.type) ? viewOf(level, type) : undefined;
}

/** Every field of a level, with those that only some possible types have. */
export function everyField(
  level: Level,
  request: Request,
  attribution: Attribution = asWritten,
): readonly PlannedField[] {
  const view = level.type.isObject ? level : viewOf(level, level.type, attribution);
  return fieldsOf(planFor(view, request));
}

const asWritten: Attribution = () => (_node, parent) => parent;
