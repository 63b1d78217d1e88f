import { extendSchema, parse } from 'graphql';
import type { Choices } from './choices.js';
import { inputSchema, inputTypes, randomInput } from './random-input.js';

const sharedNames = ['a', 'constructor', 'b', 'toString', 'c', 'then'];
const ownNames = ['x', 'y'];

/**
 * Interfaces that implement interfaces, unions, and implementers that narrow a field's type, change
 * its defaults or add an argument. A field of an abstract type is a list, so that one execution can
 * hold every possible type.
 */
export function randomSchema(choose: Choices) {
  const objects = choose.times(1, 4, (index) => `O${index}`);
  const interfaces = choose.times(0, 3, (index) => `I${index}`);
  const unions = choose.times(0, 2, (index) => `U${index}`);

  const supertypes = new Map<string, string[]>();
  for (const name of [...interfaces, ...objects]) {
    const known = interfaces.filter((other) => supertypes.has(other));
    const direct = choose.some(known, name.startsWith('O') ? 60 : 35);
    supertypes.set(name, [...new Set(direct.flatMap((one) => [one, ...supertypes.get(one)!]))]);
  }
  const members = new Map(
    unions.map((name) => [name, [...new Set([choose.pick(objects), ...choose.some(objects, 60)])]]),
  );
  const subtypes = (name: string) =>
    members.get(name) ??
    [...supertypes.keys()].filter((one) => supertypes.get(one)!.includes(name));

  const randomArgument = (name: string) => ({ name, type: choose.pick(inputTypes) });
  const randomField = (name: string, composite = choose.chance(55)) => {
    const type = choose.pick(
      composite ? [...objects, ...interfaces, ...interfaces, ...unions] : ['String', 'Color'],
    );
    const wrappers = /^[IU]/.test(type) ? ['[_]', '[_!]', '[[_]]'] : ['_', '_', '[_]'];
    const args = choose.some(['p', 'q', 'valueOf'], 25).map(randomArgument);
    return { name, type, wrapper: choose.pick(wrappers), args };
  };
  const shared = sharedNames.map((name) => randomField(name));

  const printField = ({ name, type, wrapper, args }: (typeof shared)[number]) => {
    const printed = args.map((arg) => {
      const fallback = choose.chance(45) ? ` = ${randomInput(choose, arg.type).literal}` : '';
      return `${arg.name}: ${arg.type}${fallback}`;
    });
    return `${name}${printed.length ? `(${printed.join(', ')})` : ''}: ${wrapper.replace('_', type)}`;
  };
  const implement = (field: (typeof shared)[number]) => ({
    ...field,
    type: choose.chance(35) ? choose.pick([field.type, ...subtypes(field.type)]) : field.type,
    args: choose.chance(12) ? [...field.args, { name: 'extra', type: 'Int' }] : field.args,
  });

  const declared = new Map<string, typeof shared>();
  const definitions = [...supertypes].map(([name, above]) => {
    const inherited = above.flatMap((one) => declared.get(one)!);
    let fields = [...new Set([...inherited, choose.pick(shared), ...choose.some(shared, 30)])];
    declared.set(name, fields);
    const isObject = objects.includes(name);
    if (isObject) {
      const own = choose.some(ownNames, 50).map((ownName) => randomField(ownName));
      fields = [...fields.map(implement), ...own];
    }
    const heritage = above.length ? ` implements ${above.join(' & ')}` : '';
    return `${isObject ? 'type' : 'interface'} ${name}${heritage} { ${fields.map(printField).join(', ')} }`;
  });

  const roots = choose.times(1, 2, (index) => printField(randomField(`root${index}`, true)));
  const sdl = [
    ...definitions,
    ...[...members].map(([name, types]) => `union ${name} = ${types.join(' | ')}`),
    `type Query { ${roots.join(', ')} }`,
    'schema { query: Query }',
  ].join('\n');
  return { sdl, schema: extendSchema(inputSchema, parse(sdl)) };
}
