/**
 * A set of object types, one bit each, so that a fragment is matched against hundreds of
 * implementers in one step: `&` intersects two sets, `|` unites them, and `& ~` subtracts.
 */
export type TypeSet = bigint;

export const NO_TYPES: TypeSet = 0n;
