import { readArguments } from './arguments.js';
import { fingerprint } from './fingerprint.js';
import { viewOf } from './level.js';
import type { Attribution, Level } from './level.js';
import { planFor } from './plan-level.js';
import type { Plan, PlannedField } from './plan-level.js';
import type { Request } from './request.js';

/**
 * A plan's fields, one per entry. In a combined view, `f(n: $a)` and `f(n: $b)` are one entry when
 * the variables are equal, which no plan can know.
 */
export function joinedFields(plan: Plan, request: Request): readonly PlannedField[] {
  if (!plan.fields.some((field) => field.joinGroup)) return plan.fields;
  const ids = new Map<unknown, number>();
  const joined = new Map<unknown, PlannedField>();
  for (const field of plan.fields) {
    const id = (field.joinGroup && joinId(field, request, ids)) ?? field;
    const first = joined.get(id);
    if (first) {
      first.possible |= field.possible;
      for (const node of field.nodes) first.nodes.push(node);
      for (const source of field.sources) first.sources.push(source);
    } else if (id === field) {
      joined.set(id, field);
    } else {
      const { nodes, sources } = field;
      const unshared = { child: undefined, sharedEntries: undefined };
      joined.set(id, { ...field, ...unshared, nodes: [...nodes], sources: [...sources] });
    }
  }
  return [...joined.values()];
}

/** Every field of a level, with those that only some possible types have. */
export function everyField(
  level: Level,
  request: Request,
  attribution: Attribution = asWritten,
): readonly PlannedField[] {
  const view = level.type.isObject ? level : viewOf(level, attribution);
  return joinedFields(planFor(view, request), request);
}

const asWritten: Attribution = (occurrences) => occurrences;

function joinId(
  field: PlannedField,
  request: Request,
  ids: Map<unknown, number>,
): string | undefined {
  const { facts, name, key } = field;
  try {
    return fingerprint([facts.parent.name, name, key, readArguments(field, request)], ids);
  } catch {
    // Rejected arguments agree with nothing. They throw again for whoever reads them.
    return undefined;
  }
}
