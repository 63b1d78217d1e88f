import { getNamedType, isEnumType, isInputObjectType } from 'graphql';
import { defaultValueOf } from './default-value.js';
import type { InputDefinition } from './default-value.js';
import { isPlainObject } from './fingerprint.js';

/**
 * Copies an argument's lists and input objects. graphql hands out the schema's own default values,
 * even inside variables, so an ORM that changed one would change it for every later request.
 */
export function copyInput(value: unknown, input: InputDefinition, inDefault?: boolean): unknown {
  if (typeof value !== 'object') return value;
  inDefault ||= value === defaultValueOf(input);
  if (Array.isArray(value)) return value.map((item) => copyInput(item, input, inDefault));

  const type = getNamedType(input.type);
  const fields = isInputObjectType(type) ? type.getFields() : undefined;
  // Enum values, and scalars that were parsed for this request, may be compared by identity.
  if (!fields && (!inDefault || isEnumType(type))) return value;
  if (value instanceof Date) return new Date(value);
  if (!isPlainObject(value)) return value;
  const copy = Object.create(Object.getPrototypeOf(value) as object | null) as typeof value;
  for (const name in value) copy[name] = copyInput(value[name], fields?.[name] ?? input, inDefault);
  return copy;
}
