import type { FieldNode } from 'graphql';
import type { Layout } from '../selection/selection.js';
import { readArguments } from './arguments.js';
import type { FieldCall } from './arguments.js';
import { collectFields } from './collect-fields.js';
import { fingerprint } from './fingerprint.js';
import { levelOf } from './level.js';
import type { Level, Source } from './level.js';
import { remember, spend } from './operation-cache.js';
import { guardsHold } from './request.js';
import type { Guard, Request } from './request.js';
import { fieldFacts } from './schema-facts.js';
import type { FieldFacts, TypeSet } from './schema-facts.js';

/** One level's fields, for every request that meets the guards. */
export interface Plan {
  readonly level: Level;
  readonly guards: readonly Guard[];
  /** In query order. */
  readonly fields: readonly PlannedField[];
  layout?: Layout;
  /** What `has` has found, by path. */
  answers?: Map<string, { readonly guards: readonly Guard[]; readonly found: boolean }[]>;
}

/** An entry, less what only a request can tell. */
export interface PlannedField extends FieldCall {
  readonly level: Level;
  readonly name: string;
  readonly key: string;
  readonly facts: FieldFacts;
  readonly nodes: FieldNode[];
  /** Empty for a leaf. */
  readonly sources: Source[];
  /** The parent types that resolve it. */
  possible: TypeSet;
  child?: Level;
}

export function planFor(level: Level, request: Request): Plan {
  for (const plan of level.plans) {
    if (guardsHold(plan.guards, request)) return plan;
  }
  return planLevel(level, request);
}

/** The level beneath a field, or `undefined` for a leaf. */
export function childLevel(field: PlannedField): Level | undefined {
  const { level, facts, sources } = field;
  return sources.length
    ? (field.child ??= levelOf(level.cache, facts.type, sources, !isExact(level)))
    : undefined;
}

/** Whether the executor resolves exactly this level, so that a response key is one field. */
function isExact(level: Level): boolean {
  return level.type.isObject && !level.isCombined;
}

function planLevel(level: Level, request: Request): Plan {
  const { attribution } = level;
  const guards: Guard[] = [];
  const occurrences = collectFields(level, request, guards);
  const fields = new Map<string, PlannedField>();
  const ids = new Map<unknown, number>();
  let isReusable = true;

  for (const { node, possible, parent } of attribution?.(occurrences) ?? occurrences) {
    const name = node.name.value;
    const key = node.alias?.value ?? name;
    const facts = fieldFacts(attribution ? parent : level.type, name);
    if (!facts) continue;

    for (const implementation of facts.implementations) {
      const types = possible & implementation.possible;
      if (!types) continue;
      const { args } = implementation.definition;
      let field: PlannedField = {
        level,
        name,
        key,
        facts,
        args,
        nodes: [node],
        sources: [],
        possible: types,
      };
      let id = key;
      if (!isExact(level)) {
        id += ` ${name} ${facts.parent.name}`;
        // Whether `f(n: $a)` and `f(n: $b)` agree is for each request to say.
        if (ids.has(id) && (args.length || facts.implementations.length > 1)) isReusable = false;
        fingerprint(id, ids);
        try {
          id += fingerprint(readArguments(field, request), ids);
        } catch {
          // Rejected arguments agree with nothing. They throw again for whoever reads them.
          id += fingerprint(Symbol(), ids);
        }
      }

      const earlier = fields.get(id);
      if (earlier) {
        field = earlier;
        field.possible |= types;
        field.nodes.push(node);
      } else {
        fields.set(id, field);
      }

      if (facts.type.possibleTypes) {
        let returns = 0n;
        for (const [type, parents] of implementation.returns) {
          if (parents & types) returns |= type.possible;
        }
        const { type } = fieldFacts(parent, name) ?? facts;
        field.sources.push({ node, type, possible: returns });
      }
    }
  }
  spend(level.cache, 1 + occurrences.length + guards.length);
  const plan = { level, guards, fields: [...fields.values()] };
  return isReusable ? remember(level.plans, plan) : plan;
}
