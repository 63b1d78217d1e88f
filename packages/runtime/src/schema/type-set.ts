/**
 * A set of object types, one bit each, so that a fragment is matched against hundreds of
 * implementers in one step.
 */
export type TypeSet = bigint;

export const NO_TYPES: TypeSet = 0n;

// Each operator makes a new bigint, so these functions return an operand where they can.

export function intersect(one: TypeSet, other: TypeSet): TypeSet {
  return one === other ? one : one & other;
}

export function unite(one: TypeSet, other: TypeSet): TypeSet {
  return one === NO_TYPES ? other : one | other;
}

export function subtract(one: TypeSet, other: TypeSet): TypeSet {
  return other === NO_TYPES ? one : one & ~other;
}
