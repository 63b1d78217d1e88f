import { print } from 'graphql';
import type { FieldNode } from 'graphql';
import type { ArgumentStep } from './arguments.js';
import { collectFields } from './collect-fields.js';
import { levelOf } from './level.js';
import type { Level, Source } from './level.js';
import { remember, spend } from './operation-cache.js';
import { guardsHold } from './request.js';
import type { Guard, Request } from './request.js';
import { fieldFacts } from './schema-facts.js';
import type { FieldDefinition, FieldFacts, TypeSet } from './schema-facts.js';

/** One level's fields, for every request that meets the guards. */
export interface Plan {
  readonly level: Level;
  readonly guards: readonly Guard[];
  /** In query order. */
  readonly fields: readonly PlannedField[];
  /** What `has` has found, by path. */
  answers: Map<string, { readonly guards: readonly Guard[]; readonly found: boolean }> | undefined;
}

/** An entry, less what only a request can tell. */
export interface PlannedField {
  readonly level: Level;
  readonly name: string;
  readonly key: string;
  readonly facts: FieldFacts;
  /** Where the arguments come from: under an interface, an implementer's own definition. */
  readonly implementation: FieldDefinition;
  readonly nodes: FieldNode[];
  /** Empty for a leaf. */
  readonly sources: Source[];
  /** The parent types that resolve it. */
  possible: TypeSet;
  /** Set on fields that share a key, and are one entry if their arguments prove equal. */
  joinGroup: PlannedField | undefined;
  child: Level | undefined;
  /** Unset until the arguments are read, and null until they are read again. */
  argumentSteps: readonly ArgumentStep[] | null | undefined;
  sharedEntries: unknown;
}

export function planFor(level: Level, request: Request): Plan {
  for (const plan of level.plans) {
    if (guardsHold(plan.guards, request)) return plan;
  }
  return remember(level.plans, planLevel(level, request));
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
  const exact = isExact(level);
  const guards: Guard[] = [];
  const collected = collectFields(level, request, guards);
  const fields: PlannedField[] = [];
  const fieldsById = new Map<string, PlannedField>();

  for (const { node, possible, parent } of attribution?.(collected) ?? collected) {
    const name = node.name.value;
    const key = node.alias?.value ?? name;
    const facts = fieldFacts(attribution ? parent : level.type, name);
    if (!facts) continue;

    for (const implementation of facts.implementations) {
      const types = exact ? possible : possible & implementation.possible;
      if (!types) continue;
      const { definition, signature, returns } = implementation;
      const keyId = exact ? key : `${facts.parent.name} ${name} ${key}`;
      const id = exact ? key : `${keyId} ${signature} ${node.arguments?.map(print).join() ?? ''}`;

      let field = fieldsById.get(id);
      if (field) {
        field.possible |= types;
        if (field.nodes.at(-1) !== node) field.nodes.push(node);
      } else {
        field = {
          level,
          name,
          key,
          facts,
          implementation: definition,
          nodes: [node],
          sources: [],
          possible: types,
          joinGroup: undefined,
          child: undefined,
          argumentSteps: undefined,
          sharedEntries: undefined,
        };
        const first = exact ? undefined : fieldsById.get(keyId);
        if (first) field.joinGroup = first.joinGroup = first;
        else if (!exact) fieldsById.set(keyId, field);
        fieldsById.set(id, field);
        fields.push(field);
      }

      if (facts.type.possibleTypes) {
        const { type } = parent === facts.parent ? facts : (fieldFacts(parent, name) ?? facts);
        const last = field.sources.at(-1);
        if (last?.node === node && last.type === type) last.possible |= returns;
        else field.sources.push({ node, type, possible: returns });
      }
    }
  }
  spend(level.cache, 1 + collected.length + guards.length);
  return { level, guards, fields, answers: undefined };
}
