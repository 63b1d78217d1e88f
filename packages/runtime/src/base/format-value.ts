import * as graphql from 'graphql';
import type { GraphQLNullableType, GraphQLType } from 'graphql';
import { isPlainObject } from './plain-data.js';

/**
 * Formats a value that is not plain data: a class instance, a function or a symbol. `type` is
 * `undefined` if it is not known, as inside a JSON scalar.
 */
export type FormatOther = (value: object, type: GraphQLNullableType | undefined) => string;

/** Formats an input value as text that no other value has. The order of object keys is ignored. */
export function formatValue(
  value: unknown,
  formatOther: FormatOther,
  wrappedType?: GraphQLType,
): string {
  const type = graphql.getNullableType(wrappedType);
  const format = (item: unknown, itemType?: GraphQLType): string =>
    formatValue(item, formatOther, itemType);
  if (Array.isArray(value)) {
    const itemType = graphql.isListType(type) ? type.ofType : undefined;
    return `[${value.map((item) => format(item, itemType)).join()}]`;
  }
  if (isPlainObject(value)) {
    const fields = graphql.isInputObjectType(type) ? type.getFields() : undefined;
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => `${format(key)}:${format(value[key], fields?.[key]?.type)}`).join()}}`;
  }
  if (value instanceof Date) return `Date(${format(value.toJSON())})`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number' || typeof value === 'boolean' || value == null) return `${value}`;
  return formatOther(value, type);
}

/** Numbers the values in the order that they are seen, so that each equals only itself. */
export function byIdentity(): FormatOther {
  const ids = new Map<object, number>();
  return (value) => {
    if (!ids.has(value)) ids.set(value, ids.size);
    return `#${ids.get(value)}`;
  };
}

/**
 * The contents of a class instance, from its `toJSON` or its scalar's `serialize`; `undefined` if
 * neither can tell. Its own properties are not used, because it may have private state too.
 */
export function serializeInstance(
  instance: { toJSON?: () => unknown },
  type: GraphQLNullableType | undefined,
): unknown {
  const data = instance.toJSON ? instance.toJSON() : serializeScalar(instance, type);
  // A scalar's default `serialize` returns its argument.
  return data === instance ? undefined : data;
}

function serializeScalar(value: unknown, type: GraphQLNullableType | undefined): unknown {
  try {
    return graphql.isScalarType(type) ? type.serialize(value) : undefined;
  } catch {
    // An input-only scalar, such as an upload, throws from `serialize`.
    return undefined;
  }
}
