import * as graphql from 'graphql';
import { readArguments } from './arguments.js';
import { collectFields } from './collect-fields.js';
import { fingerprint } from './fingerprint.js';
import { isExact } from './level.js';
import type { Level } from './level.js';
import { keepShort } from './operation-cache.js';
import type { Alternative } from './operation-cache.js';
import { partsOf } from './planned-field.js';
import type { FieldChain, PlannedField } from './planned-field.js';
import { guardsHold } from './request.js';
import type { Guard, Guarded, Request } from './request.js';

/** One level's fields, in query order. */
export class Plan implements Alternative<Plan>, FieldChain, Guarded {
  declare readonly level: Level;
  declare older: Plan | undefined;
  /** What `has` has found, by path. */
  declare answers?: Map<string, Answer>;
  nextField: PlannedField | undefined;
  guard: Guard | undefined;
  /** How many selections it has given. */
  uses = 0;

  constructor(level: Level) {
    this.level = level;
    this.older = level.plan;
  }
}

/** What `has` found for a path. */
export interface Answer extends Alternative<Answer>, Guarded {
  found: boolean;
}

export function planFor(level: Level, request: Request): Plan {
  for (let plan = level.plan; plan; plan = plan.older) {
    if (guardsHold(plan, request)) return plan;
  }
  return planLevel(level, request);
}

/**
 * With `ids`, fields are joined only if their arguments agree too. Whether `f(n: $a)` and
 * `f(n: $b)` do is for each request to say, so such a plan is not kept.
 */
function planLevel(level: Level, request: Request, ids?: Map<unknown, number>): Plan {
  const plan = new Plan(level);
  // Where no name repeats, as on most levels, there is nothing to join.
  if (collectFields(plan, request, level.attribution?.(level, request))) {
    const fieldsById = new Map<string, PlannedField>();
    const idsByText: Record<string, string> = {};
    let last: FieldChain = plan;
    for (let field = plan.nextField; field; field = field.nextField) {
      const { facts, node } = field;
      let id = field.alias ?? facts.name;
      if (!isExact(level)) id += ` ${facts.name} ${facts.parent.name}`;
      try {
        if (ids) {
          // Arguments written alike agree, even if a scalar parses each to an object of its own.
          // Each variant of a field has its own `returns`, which is told by identity.
          const text = fingerprint(
            [id, facts.returns, node.arguments?.map(graphql.print).sort()],
            ids,
          );
          id += idsByText[text] ??= fingerprint(readArguments(field, request), ids);
        }
      } catch {
        // Rejected arguments agree with nothing. They throw again for whoever reads them.
        id += ` ${fieldsById.size}`;
      }

      const earlier = fieldsById.get(id);
      if (!earlier) {
        fieldsById.set(id, (last = field));
      } else if (!ids && !isExact(level) && facts.args.length + earlier.facts.args.length) {
        return planLevel(level, request, new Map());
      } else {
        (earlier.parts = partsOf(earlier)).push(field);
        last.nextField = field.nextField;
      }
    }
  }
  return ids ? plan : (level.plan = keepShort(plan));
}
