import { getNullableType, isEnumType, isInputObjectType, isListType } from 'graphql';
import type { GraphQLInputType } from 'graphql';
import { defaultValueOf } from './default-value.js';
import type { InputDefinition } from './default-value.js';
import { isPlainObject } from './fingerprint.js';

/**
 * Copies an argument's lists and input objects. graphql hands out the schema's own default values,
 * even inside variables, so an ORM that changed one would change it for every later request.
 */
export function copyInput(value: unknown, input: InputDefinition, inDefault?: boolean): unknown {
  return typeof value === 'object'
    ? copy(value, input.type, inDefault || value === defaultValueOf(input))
    : value;
}

function copy(
  value: unknown,
  inputType: GraphQLInputType | undefined,
  inDefault: boolean,
): unknown {
  const type = getNullableType(inputType) as GraphQLInputType | undefined;
  const isList = isListType(type);
  const fields = !isList && isInputObjectType(type) ? type.getFields() : undefined;
  // Enum values, and scalars parsed for this request, may be compared by identity.
  if (!isList && !fields && (!inDefault || isEnumType(type))) return value;

  if (Array.isArray(value)) {
    return value.map((item) => copy(item, isList ? type.ofType : undefined, inDefault));
  }
  if (value instanceof Date) return new Date(value);
  if (!isPlainObject(value)) return value;
  const result = { ...value };
  for (const name in result) {
    const field = fields?.[name];
    const item = result[name];
    result[name] = field ? copyInput(item, field, inDefault) : copy(item, undefined, inDefault);
  }
  return Object.getPrototypeOf(value) ? result : Object.setPrototypeOf(result, null);
}
