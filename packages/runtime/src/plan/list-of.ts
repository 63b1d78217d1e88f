/**
 * An array, made without a literal. Once V8 sees the results of a literal outlive a collection, as
 * they do on a busy server, it makes them all in the old generation, at several times the cost.
 * That is also why plans, levels and planned fields are classes.
 */
export function listOf<Item>(...items: Item[]): Item[] {
  return items;
}
