import {
  GraphQLEnumType,
  GraphQLScalarType,
  GraphQLSchema,
  extendSchema,
  parse,
  valueFromASTUntyped,
} from 'graphql';
import type { Choices } from './choices.js';

// A literal meant for another type's field can end up here, and no invalid date equals another.
const stamp = (value: unknown) => new Date(Number(value) || 0);

const leafTypes = [
  new GraphQLEnumType({
    name: 'Color',
    values: { RED: { value: 0 }, GREEN: { value: 'g' }, BLUE: { value: { hex: '00f' } } },
  }),
  new GraphQLScalarType({
    name: 'Stamp',
    serialize: (value) => Number(value),
    parseValue: (value) => stamp(value),
    parseLiteral: (node) => stamp(valueFromASTUntyped(node)),
  }),
  new GraphQLScalarType({ name: 'Json' }),
];

export const inputSchema = extendSchema(
  new GraphQLSchema({ types: leafTypes }),
  parse(`input Where {
    n: Int = 7, tags: [String!] = ["t"], color: Color, at: Stamp, must: Int! = 1, not: Where
  }`),
);

const whereFields = {
  n: 'Int',
  tags: '[String!]',
  color: 'Color',
  at: 'Stamp',
  must: 'Int!',
  not: 'Where',
};

export const inputTypes = [
  ...[
    'Int',
    'Int!',
    'Int!',
    'Color!',
    'String',
    'Boolean',
    'ID',
    'Color',
    'Stamp',
    'Json',
    'Where',
  ],
  ...['[Int!]', '[[Color]]', '[Where!]!'],
];

/** A value in both of its spellings. `variableFor` may put a variable in place of any part. */
export function randomInput(
  choose: Choices,
  type: string,
  variableFor?: (type: string) => string,
  depth = 0,
): { literal: string; json: unknown } {
  const inner = (innerType: string) => randomInput(choose, innerType, variableFor, depth + 1);
  if (variableFor && choose.chance(depth ? 20 : 40)) {
    return { literal: variableFor(type), json: undefined };
  }
  if (!type.endsWith('!') && choose.chance(20)) return { literal: 'null', json: null };
  const nullable = type.replace(/!$/, '');

  if (nullable.startsWith('[')) {
    const itemType = nullable.slice(1, -1);
    // One value stands for a list of one.
    if (choose.chance(15)) return randomInput(choose, itemType.replace(/!?$/, '!'));
    const items = choose.times(0, 2, () => inner(itemType));
    return {
      literal: `[${items.map(({ literal }) => literal).join(', ')}]`,
      json: items.map(({ json }) => json),
    };
  }
  if (nullable === 'Where' || nullable === 'Json') {
    const all = nullable === 'Json' ? { n: 'Int', tags: '[String!]' } : whereFields;
    const fields = choose
      .some(Object.entries(all), depth < 2 ? 30 : 0)
      .map(([name, fieldType]) => [name, inner(fieldType)] as const);
    return {
      literal: `{${fields.map(([name, { literal }]) => `${name}: ${literal}`).join(', ')}}`,
      json: Object.fromEntries(fields.map(([name, { json }]) => [name, json])),
    };
  }
  if (nullable === 'Color') {
    const name = choose.pick(['RED', 'GREEN', 'BLUE']);
    return { literal: name, json: name };
  }
  const values = { String: ['', '1'], Boolean: [false, true], ID: [1, '1', 'x'] }[nullable];
  const json = choose.pick<unknown>(values ?? [0, 1, 2]);
  return { literal: JSON.stringify(json), json };
}
