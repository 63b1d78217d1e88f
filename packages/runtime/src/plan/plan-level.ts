import { print } from 'graphql';
import type { FieldNode } from 'graphql';
import type { UntypedEntry } from '../types.js';
import { readArguments } from './arguments.js';
import type { FieldCall } from './arguments.js';
import { collectFields } from './collect-fields.js';
import { fingerprint } from './fingerprint.js';
import { levelOf } from './level.js';
import type { Level, Source } from './level.js';
import { keepShort, spend } from './operation-cache.js';
import type { Alternative } from './operation-cache.js';
import { guardsHold } from './request.js';
import type { Guard, Request } from './request.js';
import { fieldFacts } from './schema-facts.js';
import type { FieldFacts, TypeSet } from './schema-facts.js';

/** One level's fields, for every request that meets the guards. */
export interface Plan extends Alternative<Plan> {
  readonly level: Level;
  readonly guards: readonly Guard[];
  /** In query order. */
  readonly fields: readonly PlannedField[];
  /** How many selections it has given. */
  uses: number;
  /** What `has` has found, by path. */
  answers?: Map<string, Answer>;
}

/** What `has` found for a path, for every request that meets the guards. */
export interface Answer extends Alternative<Answer> {
  readonly guards: readonly Guard[];
  readonly found: boolean;
}

/** An entry, less what only a request can tell. */
export interface PlannedField extends FieldCall {
  readonly level: Level;
  readonly name: string;
  readonly alias: string | undefined;
  readonly key: string;
  /** Whether an earlier field of the plan may have its name. */
  readonly mayRepeat: boolean;
  readonly facts: FieldFacts;
  readonly nodes: FieldNode[];
  /** Empty for a leaf. */
  readonly sources: Source[];
  /** The parent types that resolve it. */
  possible: TypeSet;
  child: Level | undefined;
  /** Its entry, if that is the same for every request. */
  shared: UntypedEntry | undefined;
}

/** Every leaf has this one list, so nothing may be added to it. */
const NO_SOURCES: Source[] = [];

export function planFor(level: Level, request: Request): Plan {
  for (let plan = level.plan; plan; plan = plan.older) {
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
  const idsByText: Record<string, string> = {};
  let mayRepeat = !isExact(level);

  for (const { node, possible, parent } of attribution?.(occurrences) ?? occurrences) {
    const facts = fieldFacts(attribution ? parent : level.type, node.name.value);
    if (!facts) continue;
    const { name } = facts.definition;
    const alias = node.alias?.value;
    const key = alias ?? name;
    if (alias) mayRepeat = true;
    const varies = facts.implementations.length > 1;

    for (const implementation of facts.implementations) {
      const types = varies ? possible & implementation.possible : possible;
      if (!types) continue;
      const { args } = implementation.definition;
      let sources = NO_SOURCES;
      if (facts.type.possibleTypes) {
        let returns = 0n;
        for (const [type, parents] of implementation.returns) {
          if (parents & types) returns |= type.possible;
        }
        const { type } = fieldFacts(parent, name) ?? facts;
        sources = [{ node, type, possible: returns }];
      }
      const field: PlannedField = {
        level,
        name,
        alias,
        key,
        mayRepeat,
        facts,
        args,
        nodes: [node],
        sources,
        possible: types,
        child: undefined,
        steps: undefined,
        shared: undefined,
      };
      let id = isExact(level) ? key : `${key} ${name} ${facts.parent.name}`;
      try {
        if (ids) {
          // Arguments written alike agree, even if a scalar parses each to an object of its own.
          const text = fingerprint([id, implementation, node.arguments?.map(print).sort()], ids);
          id += idsByText[text] ??= fingerprint(readArguments(field, request), ids);
        }
      } catch {
        // Rejected arguments agree with nothing. They throw again for whoever reads them.
        id += ` ${fieldsById.size}`;
      }

      const earlier = fieldsById.get(id);
      if (earlier) {
        if (!ids && !isExact(level) && (varies || args.length)) {
          return planLevel(level, request, new Map());
        }
        earlier.possible |= types;
        earlier.nodes.push(node);
        if (earlier.sources.length) earlier.sources.push(...sources);
      } else {
        fieldsById.set(id, field);
      }
    }
  }
  spend(level.cache, 1 + occurrences.length + guards.length);
  const plan: Plan = {
    level,
    guards,
    fields: [...fieldsById.values()],
    uses: 0,
    older: level.plan,
  };
  return ids ? plan : (level.plan = keepShort(plan));
}
