import fc from 'fast-check';
import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isUnionType,
  parse,
  validate,
} from 'graphql';
import type { GraphQLArgument, GraphQLCompositeType, GraphQLField, GraphQLSchema } from 'graphql';

const MAX_DEPTH = 4;

/** The judge has no cursors. Tests of their own walk the pages. */
const ABOUT_CURSORS = /cursor$|^after$|^before$/i;

/** The response keys of one object, so that two fields that merge get the same arguments. */
type Keys = Map<string, { args: string; beneath: Keys }>;

/**
 * Valid queries with arguments, `@skip` and fragments. A field has three possible response keys,
 * so one key often has other arguments under another parent.
 */
export const randomOperation = (schema: GraphQLSchema, root = schema.getQueryType()!) =>
  fc.noBias(fc.infiniteStream(fc.nat())).map((numbers) => {
    // A fragment that is spread a second time may clash with the fields there. `filter` would draw
    // the same stream again, without end.
    for (;;) {
      const text = writeOperation(schema, root, (limit) => numbers.next().value % limit);
      if (!validate(schema, parse(text)).length) return text;
    }
  });

function writeOperation(
  schema: GraphQLSchema,
  root: GraphQLCompositeType,
  below: (limit: number) => number,
): string {
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)]!;
  const fragments: { type: GraphQLCompositeType; depth: number; text: string }[] = [];

  function selectionSet(type: GraphQLCompositeType, depth: number, keys: Keys): string {
    const selections = Array.from({ length: 1 + below(depth ? 4 : 2) }, () => {
      const skip = below(15) ? '' : ` @skip(if: ${pick([true, false])})`;
      const isFragment = below(isAbstractType(type) ? 2 : 10) === 0;
      return (isFragment ? fragment : field)(type, depth, keys, skip);
    });
    return `{ ${selections.join(' ')} }`;
  }

  function fragment(parent: GraphQLCompositeType, depth: number, keys: Keys, skip: string): string {
    const related = isAbstractType(parent)
      ? schema.getPossibleTypes(parent)
      : parent.getInterfaces();
    const type = pick([parent, ...related, ...related]);
    if (below(2)) return `... on ${type.name}${skip} ${selectionSet(type, depth, keys)}`;
    const earlier = fragments.findIndex((other) => other.type === type && other.depth >= depth);
    if (earlier >= 0) return `...F${earlier}${skip}`;
    const text = selectionSet(type, depth, keys);
    return `...F${fragments.push({ type, depth, text }) - 1}${skip}`;
  }

  function field(parent: GraphQLCompositeType, depth: number, keys: Keys, skip: string): string {
    const choices = (isUnionType(parent) ? [] : Object.values(parent.getFields())).filter(
      ({ name, type }) =>
        !ABOUT_CURSORS.test(name) && (depth < MAX_DEPTH || !isCompositeType(getNamedType(type))),
    );
    if (!choices.length || !below(20)) return `__typename${skip}`;

    const chosen = pick(choices);
    const key = chosen.name + pick(['', '', '_a', '_b']);
    const known = keys.get(key) ?? { args: argumentsOf(chosen), beneath: new Map() };
    keys.set(key, known);
    const type = getNamedType(chosen.type);
    // The parts of a page or a payload are no level of rows.
    const next = /(Connection|Edge|Page|List|Payload)$/.test(type.name) ? depth : depth + 1;
    const beneath = isCompositeType(type)
      ? ` ${selectionSet(type, Math.max(next, 1), known.beneath)}`
      : '';
    return `${key === chosen.name ? '' : `${key}: `}${chosen.name}${known.args}${skip}${beneath}`;
  }

  function argumentsOf({ args }: GraphQLField<unknown, unknown>): string {
    const unused = pick(['first', 'last']);
    const given = args
      .filter(({ name }) => name !== unused && !ABOUT_CURSORS.test(name))
      .filter(
        ({ type }) => String(type).endsWith('!') || below(String(type).endsWith('Sort') ? 8 : 2),
      )
      .map((argument) => `${argument.name}: ${valueOf(argument)}`);
    return given.length ? `(${given.join(', ')})` : '';
  }

  function valueOf({ name, type }: GraphQLArgument): string | number {
    const named = getNamedType(type);
    if (name === 'status') return pick(['"live"', '"archived"', 'null']);
    if (name === 'deleted') return pick(['true', 'true', 'false']);
    if (name === 'paging') return `{ ${pick(['first', 'last'])}: ${below(4)} }`;
    if (name === 'ids') return `[${Array.from({ length: below(5) }, () => below(20))}]`;
    if (!isEnumType(named)) return name === 'id' ? 1 + below(7) : below(4);
    const values = Array.from({ length: 1 + below(3) }, () => pick(named.getValues()).name);
    return name === 'sources' ? `[${values.join(', ')}]` : values[0]!;
  }

  const operation = `${root.name.toLowerCase()} ${selectionSet(root, 0, new Map())}`;
  const definitions = fragments.map(
    ({ type, text }, index) => `fragment F${index} on ${type} ${text}`,
  );
  return [operation, ...definitions].join('\n');
}
