import { doTypesOverlap, getNamedType, isCompositeType, isNonNullType, isUnionType } from 'graphql';
import type { GraphQLCompositeType, GraphQLField, GraphQLSchema } from 'graphql';
import type { Choices } from './choices.js';
import { randomInput } from './random-input.js';

const MAX_DEPTH = 3;
const awkwardKeys = ['__proto__', 'a', 'constructor', 'k'];
// graphql 17 keeps its variables under the first two names, and a client of 16 may use them too.
const variableNames = ['coerced', 'sources', 'toString'];

/** An operation that is valid more often than not, and a maker of variables for it. */
export function randomOperation(choose: Choices, schema: GraphQLSchema) {
  const composites = Object.values(schema.getTypeMap()).filter(
    (type) => isCompositeType(type) && !type.name.startsWith('__'),
  ) as GraphQLCompositeType[];
  const variables: { name: string; type: string; fallback: string; isCondition: boolean }[] = [];
  const fragments: { name: string; type: GraphQLCompositeType; depth: number; text: string }[] = [];
  const calls: { name: string; key: string; args: string }[] = [];

  const variableFor = (type: string, isCondition = false) => {
    const usable = variables.filter(
      (variable) => variable.isCondition === isCondition && variable.type === type,
    );
    if (usable.length && choose.chance(50)) return `$${choose.pick(usable).name}`;
    const name = variableNames[variables.length] ?? `v${variables.length}`;
    const hasDefault = choose.chance(55);
    const fallback = hasDefault
      ? ` = ${randomInput(choose, type.replace(/!?$/, '!')).literal}`
      : '';
    // With a default, a nullable variable may stand where null is not allowed.
    const declared = hasDefault && choose.chance(75) ? type.replace(/!$/, '') : type;
    variables.push({ name, type: declared, fallback, isCondition });
    return `$${name}`;
  };

  const directives = () =>
    choose
      .some(['skip', 'include'], 9)
      .map((name) => {
        const condition = choose.chance(25) ? choose.chance(50) : variableFor('Boolean!', true);
        return ` @${name}(if: ${condition})`;
      })
      .join('');

  const call = (field: GraphQLField<unknown, unknown>) => {
    const earlier = calls.filter(({ name }) => name === field.name);
    if (earlier.length && choose.chance(55)) return choose.pick(earlier);
    const given = field.args
      .filter((arg) => isNonNullType(arg.type) || choose.chance(55))
      .map((arg) => `${arg.name}: ${randomInput(choose, String(arg.type), variableFor).literal}`);
    const fresh = earlier.length || choose.chance(20) ? `k${calls.length}` : field.name;
    // A key that clashes is still valid under another parent, or on a sibling type.
    const clash = choose.pick(earlier.length ? earlier.map(({ key }) => key) : awkwardKeys);
    const key = choose.chance(15) ? clash : fresh;
    calls.push({ name: field.name, key, args: given.length ? `(${given.join(', ')})` : '' });
    return calls.at(-1)!;
  };

  const randomField = (parent: GraphQLCompositeType, depth: number) => {
    const fields = (isUnionType(parent) ? [] : Object.values(parent.getFields())).filter(
      ({ type }) => depth < MAX_DEPTH || !isCompositeType(getNamedType(type)),
    );
    if (!fields.length || choose.chance(6)) return `${choose.pick(['', 'tn: '])}__typename`;
    const field = choose.pick(fields);
    const { name, key, args } = call(field);
    const type = getNamedType(field.type);
    const beneath = isCompositeType(type) ? ` ${selectionSet(type, depth + 1, 0)}` : '';
    return `${key === name ? '' : `${key}: `}${name}${args}${directives()}${beneath}`;
  };

  const selection = (parent: GraphQLCompositeType, depth: number, nesting: number) => {
    const fragmentChance = isUnionType(parent) ? 85 : depth ? 40 : 15;
    if (nesting > 1 || !choose.chance(fragmentChance)) return randomField(parent, depth);
    const reusable = fragments.filter(
      (fragment) => fragment.depth >= depth && doTypesOverlap(schema, fragment.type, parent),
    );
    if (reusable.length && choose.chance(40))
      return `...${choose.pick(reusable).name}${directives()}`;
    if (choose.chance(15)) return `...${directives()} ${selectionSet(parent, depth, nesting + 1)}`;

    const type = choose.pick(composites.filter((other) => doTypesOverlap(schema, other, parent)));
    const body = selectionSet(type, depth, nesting + 1);
    if (choose.chance(55)) return `... on ${type.name}${directives()} ${body}`;
    const name = `F${fragments.length}`;
    fragments.push({ name, type, depth, text: `fragment ${name} on ${type.name} ${body}` });
    return `...${name}${directives()}`;
  };

  const selectionSet = (parent: GraphQLCompositeType, depth: number, nesting: number): string =>
    `{ ${choose.times(1, nesting || !depth ? 2 : 4, () => selection(parent, depth, nesting)).join(' ')} }`;

  const body = selectionSet(schema.getQueryType()!, 0, 0);
  const declarations = variables.map(({ name, type, fallback }) => `$${name}: ${type}${fallback}`);
  const header = variables.length ? `query (${declarations.join(', ')}) ` : '';

  const randomVariables = () =>
    Object.fromEntries(
      variables
        .filter(({ type, fallback }) => (type.endsWith('!') && !fallback) || choose.chance(65))
        .map(({ name, type, isCondition }) => [
          name,
          randomInput(choose, isCondition ? 'Boolean!' : type).json,
        ]),
    );
  return {
    source: [header + body, ...fragments.map(({ text }) => text)].join('\n'),
    randomVariables,
  };
}
