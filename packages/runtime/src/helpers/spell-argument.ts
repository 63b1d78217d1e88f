import * as graphql from 'graphql';
import type { GraphQLNullableType, GraphQLType } from 'graphql';
import { isPlainObject } from '../base/plain-data.js';
import { spellValue } from '../base/spell-value.js';

/**
 * An argument's value as text that is the same in every process. Where the value is more than plain
 * data, its type says what it stands for.
 */
export function spellArgument(value: unknown, wrapped: GraphQLType | undefined): string {
  const type = graphql.getNullableType(wrapped);
  if (graphql.isListType(type) && Array.isArray(value)) {
    return `[${value.map((item) => spellArgument(item, type.ofType)).join(', ')}]`;
  }
  if (graphql.isInputObjectType(type) && isPlainObject(value)) {
    const spellField = (name: string): string =>
      `${name}: ${spellArgument(value[name], type.getFields()[name]?.type)}`;
    return `{${Object.keys(value).sort().map(spellField).join(', ')}}`;
  }
  const enumValue = graphql.isEnumType(type) && type.getValues().find((one) => one.value === value);
  if (enumValue) return enumValue.name;

  return spellValue(value, (instance) => {
    const data = dataOf(instance, instance === value ? type : undefined);
    if (data === undefined || data === instance) {
      throw new TypeError(
        `selectionKey() cannot read a value of ${String(type ?? 'a custom scalar')}: give its class a toJSON method, or its scalar a serialize that returns plain data.`,
      );
    }
    return `${instance.constructor.name}(${spellArgument(data, undefined)})`;
  });
}

/** An instance's own properties may not be all that it holds, so it or its scalar must tell. */
function dataOf(instance: { toJSON?: () => unknown }, type?: GraphQLNullableType): unknown {
  if (instance.toJSON) return instance.toJSON();
  try {
    return graphql.isScalarType(type) ? type.serialize(instance) : undefined;
  } catch {
    // A scalar that is for input alone, such as an upload, refuses to serialize.
    return undefined;
  }
}
