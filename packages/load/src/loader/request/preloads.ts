import type { FieldNode } from 'graphql';
import { areEqual } from '../../batch/are-equal.js';
import type { Row } from '../base/adapter.js';
import type { FieldPlan } from '../plan/plan.js';

/** How many places of the response show each row. */
export type Places = Map<Row, number>;

/** What one alias of a field has read for a set of parents. */
export interface Loaded {
  /** The field's own value: related rows, a count or a page. */
  readonly valueOf: (parent: Row) => unknown;
  /** The related rows that its resolver reads, by the names of their relations. */
  readonly relationsOf: (parent: Row) => Row;
  /** Whether its errors have been counted toward the request's limit. */
  readonly isCounted?: boolean;
}

/** A call of a field's resolver, less its parent. */
export interface FieldCall {
  readonly field: FieldPlan;
  readonly nodes: readonly FieldNode[];
  readonly args: unknown;
  readonly context: unknown;
}

interface Slot {
  readonly call: FieldCall;
  readonly loaded: Loaded;
  places: number;
  /** An ORM with an identity map returns the same object to several statements. */
  readonly earlier: Slot | undefined;
}

/**
 * What a request has read ahead of the executor.
 *
 * It is kept beside the rows and not on them, so a row that the user caches, or shares between
 * viewers, carries nothing of this request. A value serves only the call that was foreseen: the
 * same row, nodes, arguments and context. And it serves only as many places as were
 * counted toward `maxRows`. Any other call loads for itself, which is slower and just as right.
 */
export class Preloads {
  readonly #byNode = new Map<FieldNode | undefined, Map<Row, Slot>>();

  add(call: FieldCall, parents: Places, loaded: Loaded): void {
    const slots = this.#byNode.get(call.nodes[0]) ?? new Map<Row, Slot>();
    this.#byNode.set(call.nodes[0], slots);
    for (const [parent, places] of parents) {
      slots.set(parent, { call, loaded, places, earlier: slots.get(parent) });
    }
  }

  take(call: FieldCall, parent: Row): Loaded | undefined {
    let slot = this.#byNode.get(call.nodes[0])?.get(parent);
    while (slot && !(slot.places > 0 && isSameCall(slot.call, call))) slot = slot.earlier;
    if (slot) slot.places--;
    return slot?.loaded;
  }
}

function isSameCall(one: FieldCall, other: FieldCall): boolean {
  return (
    one.field === other.field &&
    Object.is(one.context, other.context) &&
    one.nodes.length === other.nodes.length &&
    one.nodes.every((node) => other.nodes.includes(node)) &&
    areSameArguments(one.args as Row, other.args as Row)
  );
}

/** Executors differ in the prototype that they give to `args`. */
function areSameArguments(one: Row, other: Row): boolean {
  const names = Object.keys(one);
  return (
    names.length === Object.keys(other).length &&
    names.every((name) => areEqual(one[name], other[name]))
  );
}
