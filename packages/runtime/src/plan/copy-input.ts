import * as graphql from 'graphql';
import type { GraphQLInputType } from 'graphql';
import { defaultValueOf } from './default-value.js';
import type { InputDefinition } from './default-value.js';
import { isPlainObject } from './fingerprint.js';

/** Gives a new copy of one value on each call. */
export type Copier = () => unknown;

/**
 * Copies an argument's lists and input objects. graphql hands out the schema's own default values,
 * even inside variables, so an ORM that changed one would change it for every later request.
 */
export function copierOf(
  value: unknown,
  input: InputDefinition,
  inDefault?: boolean,
  type: GraphQLInputType = input.type,
): Copier {
  if (typeof value !== 'object') return () => value;
  inDefault ||= value === defaultValueOf(input);
  if (graphql.isNonNullType(type)) type = type.ofType;
  const { ofType } = type as { ofType?: GraphQLInputType };
  const fields = graphql.isInputObjectType(type) ? type.getFields() : undefined;
  // Enum values, and scalars that were parsed for this request, may be compared by identity.
  if (!ofType && !fields && (!inDefault || graphql.isEnumType(type))) return () => value;
  if (Array.isArray(value)) {
    const items = value.map((item) => copierOf(item, input, inDefault, ofType));
    return () => items.map((copy) => copy());
  }
  if (value instanceof Date) return () => new Date(value);
  if (!isPlainObject(value)) return () => value;

  const prototype = Object.getPrototypeOf(value) as object | null;
  const parts = Object.keys(value).map((name) => ({
    name,
    copy: copierOf(value[name], fields?.[name] ?? input, inDefault),
  }));
  return () => {
    const object = Object.create(prototype) as typeof value;
    for (const { name, copy } of parts) object[name] = copy();
    return object;
  };
}
