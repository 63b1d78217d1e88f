import { getNamedType, isAbstractType, isLeafType, isUnionType } from 'graphql';
import { schema } from './reference.js';

const ARGUMENTS = {
  id: ['1', '2', '10', '999'],
  text: ['"copper"', '"B"', '"nothing"'],
  limit: ['0', '1', '2', '3', '$n'],
  first: ['0', '1', '2', '3', '$n'],
  status: ['null', 'PAID', 'OPEN'],
  minRating: ['null', '3'],
};
const DIRECTIVES = ['', '', '', '', '', '', '@skip(if: $flag)', '@include(if: $flag)'];

/** A query of the shop with aliases, repeated fields, directives and both kinds of fragment. */
export function randomQuery(random: (below: number) => number) {
  const oneOf = (choices) => choices[random(choices.length)];
  const fragments = [];
  // Arguments are drawn per response key, so that repeated fields merge. Under each alias of a
  // parent they are drawn afresh, so that one key has different arguments in different places.
  const argumentsAt = new Map();

  const selectionSet = (type, path, depth) =>
    `{ ${Array.from({ length: 1 + random(3) }, () => selection(type, path, depth)).join(' ')} }`;

  const selection = (type, path, depth) => {
    const kind = random(12);
    if (kind === 0 && path) return '__typename';
    if (kind === 1 || isUnionType(type) || (isAbstractType(type) && kind < 6)) {
      const on = isAbstractType(type) ? oneOf(schema.getPossibleTypes(type)) : type;
      const body = `on ${on} ${selectionSet(on, path, depth)}`;
      if (random(2)) return `... ${body}`;
      fragments.push(`fragment F${fragments.length} ${body}`);
      return `...F${fragments.length - 1} ${oneOf(DIRECTIVES)}`;
    }
    // The plain resolvers have no cursors.
    const fields = Object.values(type.getFields()).filter(({ name }) => !/cursor$/i.test(name));
    const leaves = fields.filter((field) => isLeafType(getNamedType(field.type)));
    const parents = fields.filter((field) => !leaves.includes(field));
    const descend = parents.length && (!leaves.length || (depth < 7 && random(3)));
    const field = oneOf(descend ? parents : leaves);
    const key = field.name + oneOf(['', '', 'A', 'B']);
    const here = `${path}.${key}`;
    if (!argumentsAt.has(here)) {
      const given = field.args.filter(({ name }) => ARGUMENTS[name]);
      argumentsAt.set(here, given.map(({ name }) => `${name}: ${oneOf(ARGUMENTS[name])}`).join());
    }
    const args = argumentsAt.get(here) && `(${argumentsAt.get(here)})`;
    const beneath = descend ? selectionSet(getNamedType(field.type), here, depth + 1) : '';
    return `${key}: ${field.name}${args} ${oneOf(DIRECTIVES)} ${beneath}`;
  };

  const body = selectionSet(schema.getQueryType(), '', 1);
  const useVariables =
    'unused: search(text: "", limit: $n) @skip(if: true) @include(if: $flag) { __typename }';
  return `query ($n: Int!, $flag: Boolean!) { ${useVariables} ... ${body} } ${fragments.join(' ')}`;
}
