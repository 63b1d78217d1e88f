import { buildSchema, getNamedType, isAbstractType, isLeafType } from 'graphql';
import { typeDefs } from './app.js';

const schema = buildSchema(typeDefs);
const User = schema.getType('User');
export const WILDCARDS = ['*', '*.', '**', '*.*', '**.**'];

/** Makers of queries and decorator arguments. `random(n)` gives a whole number below `n`. */
export function generators(random) {
  const oneOf = (choices) => choices[random(choices.length)];
  const some = (most, make) => Array.from({ length: 1 + random(most) }, make);

  // `Profile.user` is left out, because the two packages differ where `user` recurs.
  function fieldOf(type) {
    const on = isAbstractType(type) ? oneOf([type, ...schema.getPossibleTypes(type)]) : type;
    const field = oneOf(Object.values(on.getFields()).filter(({ name }) => name !== 'user'));
    const named = getNamedType(field.type);
    return { on, name: field.name, type: isLeafType(named) ? undefined : named };
  }

  /** Fields of distinct names, each with the fields beneath it. */
  function tree(type = User, depth = 1) {
    const fields = new Map();
    for (const field of some(5, () => fieldOf(type))) {
      if (!field.type) fields.set(field.name, field);
      else if (depth < 5)
        fields.set(field.name, { ...field, beneath: tree(field.type, depth + 1) });
    }
    if (!fields.size || !random(6)) fields.set('__typename', { on: type, name: '__typename' });
    return [...fields.values()];
  }

  /** The tree as a query. An untidy one splits fields in two, and adds fields that are skipped. */
  function query(fields, untidy) {
    const fragments = [];
    let aliases = 0;
    const write = ({ on, name, beneath }, directive = '') => {
      const alias = random(3) ? '' : `a${aliases++}: `;
      const text = `${alias}${name} ${directive} ${beneath ? selectionSet(beneath) : ''}`;
      if (random(3)) return `... on ${on} { ${text} }`;
      fragments.push(`fragment F${fragments.length} on ${on} { ${text} }`);
      return `...F${fragments.length - 1}`;
    };
    const parts = (field) => {
      if (!untidy || !(field.beneath?.length > 1) || random(2)) return [field];
      const [first, ...rest] = field.beneath;
      return [[first], rest].map((beneath) => ({ ...field, beneath }));
    };
    const selectionSet = (fields) => {
      const written = fields.flatMap(parts).map((field) => write(field));
      if (untidy && random(2)) {
        const skipped = oneOf(tree(fields[0].on, 4));
        written.unshift(write(skipped, oneOf(['@skip(if: true)', '@include(if: false)'])));
      }
      return `{ ${written.join(' ')} }`;
    };
    const roots = parts({ beneath: fields }).map(({ beneath }) => `user ${selectionSet(beneath)}`);
    return `{ ${roots.join(' ')} } ${fragments.join(' ')}`;
  }

  function path(type = User, length = 1 + random(2)) {
    const field = fieldOf(type);
    if (length === 1 || !field.type) return field;
    const rest = path(field.type, length - 1);
    return { ...rest, name: `${field.name}.${rest.name}` };
  }

  function list(type, wildcards) {
    return some(3, () => {
      if (wildcards && !random(3)) return oneOf(wildcards);
      const field = path(type);
      if (random(2)) return field.name;
      return {
        field: field.name,
        ...(random(3) && { selector: field.name.toUpperCase() }),
        ...(field.type && random(4) && { selections: list(field.type, wildcards) }),
      };
    });
  }

  /** A decorator's name and arguments. */
  function call() {
    const { name, type } = path();
    const third = oneOf([[], [true], [false]]);
    const ownPath = () => `user.${path(User, 1 + random(3)).name}`;
    return oneOf([
      () => ['HasFields', some(2, () => (random(2) ? ownPath() : ownPath().split('.')))],
      () => ['Selections', ['user', list(User, WILDCARDS), ...third]],
      () => ['Selections', [`user.${name}`, type ? list(type, WILDCARDS) : ['*'], ...third]],
      () => ['Selections', [[ownPath(), { field: 'user', selections: list(User, WILDCARDS) }]]],
      // Paths that begin elsewhere. The other package throws on a wildcard beneath one.
      () => ['Selections', [list(User)]],
    ])();
  }

  return { tree, query, call };
}
