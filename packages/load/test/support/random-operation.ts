import fc from 'fast-check';
import { getNamedType, isAbstractType, isCompositeType, isUnionType } from 'graphql';
import type { GraphQLCompositeType, GraphQLField } from 'graphql';
import { schema } from './server.js';

const MAX_DEPTH = 4;

/** Valid queries with aliases, arguments, `@skip`, and inline, named and reused fragments. */
export const randomOperation = fc.noBias(fc.infiniteStream(fc.nat())).map((numbers) => {
  const below = (limit: number) => numbers.next().value % limit;
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)]!;
  const fragments: { type: GraphQLCompositeType; depth: number; name: string; text: string }[] = [];
  let aliases = 0;

  function selectionSet(type: GraphQLCompositeType, depth: number): string {
    const selections = Array.from({ length: 1 + below(3) }, () => {
      const skip = below(12) ? '' : ` @skip(if: ${pick([true, false])})`;
      const isFragment = below(isAbstractType(type) ? 2 : 10) === 0;
      return isFragment ? fragment(type, depth, skip) : field(type, depth, skip);
    });
    return `{ ${selections.join(' ')} }`;
  }

  function fragment(parent: GraphQLCompositeType, depth: number, skip: string): string {
    const related = isAbstractType(parent)
      ? schema.getPossibleTypes(parent)
      : parent.getInterfaces();
    const type = pick([parent, ...related, ...related]);
    if (below(2)) return `... on ${type.name}${skip} ${selectionSet(type, depth)}`;

    const earlier = fragments.find((other) => other.type === type && other.depth >= depth);
    if (earlier) return `...${earlier.name}${skip}`;
    const text = selectionSet(type, depth);
    const name = `F${fragments.length}`;
    fragments.push({ type, depth, name, text });
    return `...${name}${skip}`;
  }

  function field(parent: GraphQLCompositeType, depth: number, skip: string): string {
    const fields = isUnionType(parent) ? [] : Object.values(parent.getFields());
    const choices = fields.filter(
      ({ type }) => depth < MAX_DEPTH || !isCompositeType(getNamedType(type)),
    );
    if (!choices.length || !below(12)) return `__typename${skip}`;

    const chosen = pick(choices);
    const args = argumentsOf(chosen);
    const alias = args || !below(4) ? `a${aliases++}: ` : '';
    const type = getNamedType(chosen.type);
    const beneath = isCompositeType(type) ? ` ${selectionSet(type, depth + 1)}` : '';
    return `${alias}${chosen.name}${args}${skip}${beneath}`;
  }

  function argumentsOf({ args: [argument] }: GraphQLField<unknown, unknown>): string {
    if (!argument || below(2)) return '';
    const value = String(argument.type) === 'Int' ? 1 + below(5) : pick([true, false]);
    return `(${argument.name}: ${value})`;
  }

  const operation = selectionSet(schema.getQueryType()!, 0);
  const definitions = fragments.map(
    ({ name, type, text }) => `fragment ${name} on ${type} ${text}`,
  );
  return [operation, ...definitions].join('\n');
});
