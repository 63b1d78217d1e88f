import * as graphql from 'graphql';
import type { GraphQLInputType } from 'graphql';
import { isPlainObject } from '../base/plain-data.js';
import { defaultValueOf } from '../schema/default-value.js';
import type { InputDefinition } from '../schema/default-value.js';

/**
 * Returns a new copy of one value on each call. Reading the schema for each copy makes the
 * benchmark's whole read 24% slower.
 */
export type Copier = () => unknown;

/**
 * Copies an argument's lists and input objects. graphql hands out the schema's own default values,
 * even inside variables, so an ORM that changed one would change it for every later request.
 */
export function copierOf(value: unknown, input?: InputDefinition, isInDefault = false): Copier {
  const isDefault = typeof value === 'object' && input && value === defaultValueOf(input);
  return copierAs(value, input?.type, isInDefault || isDefault === true);
}

/** The type is `undefined` for a value nested inside a custom scalar. */
function copierAs(
  value: unknown,
  wrapped: GraphQLInputType | undefined,
  isInDefault: boolean,
): Copier {
  if (typeof value !== 'object') return () => value;
  const type = graphql.getNullableType(wrapped) as GraphQLInputType | undefined;
  const itemType = graphql.isListType(type) ? type.ofType : undefined;
  const fields = graphql.isInputObjectType(type) ? type.getFields() : undefined;
  // Enum values, and scalars that were parsed for this request, may be compared by identity.
  const isLeaf = !itemType && !fields;
  if (isLeaf && (!isInDefault || graphql.isEnumType(type))) return () => value;

  if (Array.isArray(value)) {
    const items = value.map((item) => copierAs(item, itemType, isInDefault));
    return () => items.map((copy) => copy());
  }
  if (value instanceof Date) return () => new Date(value);
  if (!isPlainObject(value)) return () => value;

  const prototype = Object.getPrototypeOf(value) as object | null;
  const properties = Object.keys(value).map((name) => ({
    name,
    copy: copierOf(value[name], fields?.[name], isInDefault),
  }));
  return () => {
    const object = Object.create(prototype) as typeof value;
    for (const { name, copy } of properties) object[name] = copy();
    return object;
  };
}
