import * as graphql from 'graphql';
import type { GraphQLType } from 'graphql';
import { isPlainObject } from '../base/plain-data.js';
import { formatValue, serializeInstance } from '../base/format-value.js';

/**
 * Formats an argument for `selectionKey`, as text that is the same in every process. An enum is
 * written by name, because its internal value may be a symbol or an object.
 */
export function formatArgument(value: unknown, wrapped: GraphQLType | undefined): string {
  const type = graphql.getNullableType(wrapped);
  if (graphql.isListType(type) && Array.isArray(value)) {
    return `[${value.map((item) => formatArgument(item, type.ofType)).join(', ')}]`;
  }
  if (graphql.isInputObjectType(type) && isPlainObject(value)) {
    const formatField = (name: string): string =>
      `${name}: ${formatArgument(value[name], type.getFields()[name]?.type)}`;
    return `{${Object.keys(value).sort().map(formatField).join(', ')}}`;
  }
  const enumValue = graphql.isEnumType(type) && type.getValues().find((one) => one.value === value);
  if (enumValue) return enumValue.name;

  return formatValue(value, (instance) => {
    const data = serializeInstance(instance, instance === value ? type : undefined);
    if (data === undefined) {
      throw new TypeError(
        `selectionKey() cannot read a value of ${String(type ?? 'a custom scalar')}: give its class a toJSON method, or its scalar a serialize that returns plain data.`,
      );
    }
    return `${instance.constructor.name}(${formatArgument(data, undefined)})`;
  });
}
