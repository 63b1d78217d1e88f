import type { FieldNode } from 'graphql';
import type { UntypedEntry, UntypedSelection } from '../types.js';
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
  readonly groups: readonly FieldGroup[];
  /** How many selections it has given. */
  uses: number;
  /** The selection itself, if it is the same for every request. */
  shared: UntypedSelection | undefined;
  /** What `has` has found, by path. */
  answers?: Map<string, { readonly guards: readonly Guard[]; readonly found: boolean }[]>;
}

/** The fields of one name. */
export interface FieldGroup {
  readonly name: string;
  readonly fields: PlannedField[];
  /** Their entries, if those are the same for every request. */
  shared: readonly UntypedEntry[] | undefined;
}

/** An entry, less what only a request can tell. */
export interface PlannedField extends FieldCall {
  readonly level: Level;
  readonly name: string;
  readonly alias: string | undefined;
  readonly key: string;
  readonly facts: FieldFacts;
  readonly nodes: FieldNode[];
  /** Empty for a leaf. */
  readonly sources: Source[];
  /** The parent types that resolve it. */
  possible: TypeSet;
  child: Level | undefined;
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

/**
 * With `ids`, fields are joined only if their arguments agree too. Whether `f(n: $a)` and
 * `f(n: $b)` do is for each request to say, so such a plan is not kept.
 */
function planLevel(level: Level, request: Request, ids?: Map<unknown, number>): Plan {
  const { attribution } = level;
  const guards: Guard[] = [];
  const occurrences = collectFields(level, request, guards);
  const fieldsById = new Map<string, PlannedField>();
  const groupsByName = new Map<string, FieldGroup>();

  for (const { node, possible, parent } of attribution?.(occurrences) ?? occurrences) {
    const facts = fieldFacts(attribution ? parent : level.type, node.name.value);
    if (!facts) continue;
    const { name } = facts.definition;
    const alias = node.alias?.value;
    const key = alias ?? name;
    const varies = facts.implementations.length > 1;

    for (const implementation of facts.implementations) {
      const types = varies ? possible & implementation.possible : possible;
      if (!types) continue;
      const { args } = implementation.definition;
      let field: PlannedField = {
        level,
        name,
        alias,
        key,
        facts,
        args,
        nodes: [node],
        sources: [],
        possible: types,
        child: undefined,
        steps: undefined,
      };
      let id = isExact(level) ? key : `${key} ${name} ${facts.parent.name}`;
      try {
        if (ids) id += fingerprint(readArguments(field, request), ids);
      } catch {
        // Rejected arguments agree with nothing. They throw again for whoever reads them.
        id += ` ${fieldsById.size}`;
      }

      const earlier = fieldsById.get(id);
      if (earlier) {
        if (!ids && !isExact(level) && (varies || args.length)) {
          return planLevel(level, request, new Map());
        }
        field = earlier;
        field.possible |= types;
        field.nodes.push(node);
      } else {
        fieldsById.set(id, field);
        if (!groupsByName.get(name)?.fields.push(field)) {
          groupsByName.set(name, { name, fields: [field], shared: undefined });
        }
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
  const plan = {
    level,
    guards,
    fields: [...fieldsById.values()],
    groups: [...groupsByName.values()],
    uses: 0,
    shared: undefined,
  };
  return ids ? plan : remember(level.plans, plan);
}
