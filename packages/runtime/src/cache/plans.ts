import { argumentsReader } from '../arguments/read-arguments.js';
import { collectFields } from '../collect/collect-fields.js';
import { findValid } from '../collect/guards.js';
import type { RequestInputs } from '../collect/guards.js';
import { listParts } from '../join/field-parts.js';
import {
  joinByArguments,
  joinByField,
  joinByResponseKey,
  mayDifferInArguments,
} from '../join/join-fields.js';
import type { UntypedArgs } from '../types.js';
import { isExact } from './levels.js';
import { withAlternative } from './operation-cache.js';
import type { Level, Plan, PlannedField } from './structure.js';

/**
 * Returns the level's plan for this request, and reuses an earlier request's plan if it is valid.
 */
export function planFor(level: Level, inputs: RequestInputs): Plan {
  return findValid(level.plans, inputs) ?? planLevel(level, inputs);
}

export function planField(level: Level, parts: PlannedField['parts']): PlannedField {
  const { variant, node } = parts[0];
  return {
    level,
    variant,
    alias: node.alias?.value,
    parts,
    readArguments: undefined,
    childLevel: undefined,
    sharedEntry: undefined,
    hasEarlierAlias: undefined,
  };
}

/** Of several merged nodes, the executor reads the arguments of the first. */
export function argumentsOf(field: PlannedField, { variables }: RequestInputs): UntypedArgs {
  field.readArguments ??= argumentsReader(field.variant.args, field.parts[0].node);
  return field.readArguments(variables);
}

function planLevel(level: Level, inputs: RequestInputs): Plan {
  const { occurrences, guards } = collectFields(level.type, level.sources, inputs);
  const parts = listParts(occurrences, level.type, level.listing);
  const joined = isExact(level) ? joinByResponseKey(parts) : joinByField(parts);
  // Whether `f(n: $a)` and `f(n: $b)` have equal arguments depends on the request's variables.
  const dependsOnVariables = !isExact(level) && joined.some(mayDifferInArguments);
  const groups = dependsOnVariables ? joinByArguments(parts, inputs.variables) : joined;
  const fields = groups.map((group) => planField(level, group));

  const plan = { level, guards, fields, answers: undefined };
  if (!dependsOnVariables) {
    level.plans = withAlternative(level.plans, plan);
    level.cache.budget -= 1 + parts.length + guards.length;
  }
  return plan;
}
