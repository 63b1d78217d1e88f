import type { FieldNode } from 'graphql';
import type { UntypedEntry } from '../types.js';
import type { FieldCall } from './arguments.js';
import { isExact, levelOf } from './level.js';
import type { Level, Source } from './level.js';
import { listOf } from './list-of.js';
import { fieldFacts, inBoth } from './schema-facts.js';
import type { FieldFacts, TypeFacts, TypeSet } from './schema-facts.js';

/**
 * A plan leads to its first field, and each field to the next. An array would start with room for
 * seventeen, and allocation is most of what a new document costs.
 */
export interface FieldChain {
  nextField: PlannedField | undefined;
}

/** An entry, less what only a request can tell. It is also a source of the level beneath it. */
export class PlannedField implements FieldCall, FieldChain, Source {
  declare readonly level: Level;
  declare readonly node: FieldNode;
  declare readonly alias: string | undefined;
  declare readonly facts: FieldFacts;
  /** The parent types that resolve its node. */
  declare readonly possible: TypeSet;
  readonly type: TypeFacts | undefined;
  readonly returns: TypeSet = 0n;
  nextField: PlannedField | undefined;
  /** Whether an earlier field of the plan may have its name. */
  mayRepeat: boolean | undefined;
  /** Itself and the later fields that were joined to it, if any were. */
  parts: PlannedField[] | undefined;
  steps: FieldCall['steps'];
  child: Level | undefined;
  /** Its entry, if that is the same for every request. */
  shared: UntypedEntry | undefined;

  constructor(
    level: Level,
    node: FieldNode,
    facts: FieldFacts,
    possible: TypeSet,
    parent: TypeFacts,
  ) {
    this.level = level;
    this.node = node;
    this.alias = node.alias?.value;
    this.facts = facts;
    this.possible = possible;
    if (facts.type.possibleTypes) {
      this.type = (fieldFacts(parent, facts.name)[0] ?? facts).type;
      for (const [type, parents] of facts.returns) {
        if (inBoth(parents, possible)) this.returns |= type.possible;
      }
    }
  }
}

/** One for each node that was merged into the field. */
export function partsOf(field: PlannedField): PlannedField[] {
  return field.parts ?? listOf(field);
}

/** The level beneath a field that is no leaf. */
export function childLevel(field: PlannedField): Level {
  const { level, facts } = field;
  return (field.child ??= levelOf(level.cache, facts.type, partsOf(field), !isExact(level)));
}
