// A resolver may need an entity with other values: three of its posts, or null for a hidden author.
// On the entity itself they would reach other resolvers, and `flush` would write them. So it gets a
// view, which has the entity's class, shows those values, and passes every write on to the entity.
import type { Row } from '../../../loader/base/adapter.js';
import { entityIn, metadataOf, shareState, toRef } from '../internals.js';
import type { Collection, Property } from '../orm.js';

const MUTATORS = ['add', 'remove', 'removeAll', 'set'] as const;

export function viewOf(entity: Row, values: Row): Row {
  const shown = new Map(Object.entries(values));
  const view = Object.create(Object.getPrototypeOf(entity) as object) as Row;
  shareState(view, entity);
  const enumerable = new Set([...Object.keys(entity), ...shown.keys()]);
  // A getter is left to the class, so that it sees the view's values.
  const stored = metadataOf(entity).props.filter((one) => !one.embedded && one.persist !== false);
  for (const name of new Set([...enumerable, ...stored.map((one) => one.name)])) {
    Object.defineProperty(view, name, {
      enumerable: enumerable.has(name),
      get: () => (shown.has(name) ? shown.get(name) : entity[name]),
      set(value) {
        shown.delete(name);
        entity[name] = value;
      },
    });
  }
  return view;
}

/** Each relation takes the form that the entity declares. If nothing differs, no view is needed. */
export function viewWithRelations(entity: Row, values: Row): Row {
  const { properties } = metadataOf(entity);
  const differing = Object.entries(values)
    .filter(([name, value]) => !isSameEntity(entity[name], value))
    .map(([name, value]) => [name, asDeclared(entity, properties[name], value)] as const);
  return differing.length ? viewOf(entity, Object.fromEntries(differing)) : entity;
}

function isSameEntity(own: unknown, value: unknown): boolean {
  return own === value || (value !== undefined && entityIn(own) === value);
}

function asDeclared(entity: Row, property: Property | undefined, value: unknown): unknown {
  if (!property?.targetMeta) return value;
  if (!Array.isArray(value)) return (property.ref && toRef(value)) || value;
  const own = entity[property.name] as Collection | undefined;
  return own?.property ? collectionOf(entity, own, value) : value;
}

/** An initialized collection of these rows. Changes go to the entity's own, which `flush` reads. */
function collectionOf(entity: Row, own: Collection, rows: readonly unknown[]): Collection {
  const collection = new own.constructor(entityIn(entity) ?? entity, rows);
  collection.property = own.property;
  for (const name of MUTATORS) {
    const method = Reflect.get(own, name) as (...inputs: unknown[]) => unknown;
    Object.defineProperty(collection, name, { value: method.bind(own) });
  }
  return collection;
}
