import fc from 'fast-check';

const words = (text: string) => fc.constantFrom(...text.split(/\s+/));

// Few stems and affixes, so that names often meet after conversion or concatenation.
const derivedName = fc
  .tuple(
    fc.constantFrom('', '', 'Selected', 'selected', 'select', '_'),
    words('User user USER User_ Types types Item'),
    fc.constantFrom('', '', '', 'Resolvers', 'IdArgs', '_1'),
  )
  .map((parts) => parts.join(''));

const takenName = words(`Array Record Object Promise Date Function Symbol Readonly Name T
  string any never undefined null import class default keyof type readonly await globalThis
  constructor toString select Selected Entries Accessor accessor Scalars GraphQLResolveInfo _ _1`);

const typeName = fc.oneof({ arbitrary: derivedName, weight: 4 }, takenName);

const memberName = words(`id Id _ _1 constructor toString valueOf hasOwnProperty then length new get
  set readonly in default function args fields on prototype`);

const description = fc
  .array(
    fc.constantFrom(
      ...['*/', '/*', '*', '/', '`', '${a}', '\\', "'", '"', '}', '{', ' ', '\n', '\r', '\u2028'],
      ...['@ts-expect-error', '@deprecated', '{@link', 'é😀', 'text'],
    ),
    { maxLength: 5 },
  )
  .map((parts) => JSON.stringify(parts.join('')));

const member = fc.record({
  name: memberName,
  description,
  target: fc.nat(),
  wrap: fc.constantFrom('T', 'T', 'T!', '[T]', '[T!]!', '[[T]!]'),
  hasDefault: fc.boolean(),
});
const membersOf = <T extends { name: string }>(item: fc.Arbitrary<T>, minLength: number) =>
  fc.uniqueArray(item, { minLength, maxLength: 3, selector: ({ name }) => name });

const field = fc
  .tuple(member, membersOf(member, 0), fc.option(description))
  .map(([own, args, deprecated]) => ({ ...own, args, deprecated }));

const definition = fc.record({
  kind: words('type type type interface union input oneOf enum scalar'),
  name: typeName,
  description,
  fields: membersOf(field, 1),
});

type Generated<A> = A extends fc.Arbitrary<infer T> ? T : never;
type Member = Generated<typeof member>;

/** Valid SDL whose names and descriptions are chosen to trip a generator. */
export const awkwardSchema = fc
  .uniqueArray(definition, { minLength: 3, maxLength: 9, selector: ({ name }) => name })
  .map((definitions) => {
    const named = (...kinds: string[]) =>
      definitions.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
    const inputTypes = ['Int', ...named('input', 'oneOf', 'enum', 'scalar')];
    const outputTypes = ['ID', ...named('type', 'interface', 'union', 'enum', 'scalar')];
    const typeOf = ({ target, wrap }: Member, types: string[]) =>
      wrap.replace('T', types[target % types.length]!);

    const value = (item: Member, kind: string) => {
      // A non-null field could make an input impossible to write.
      const type = typeOf(item, inputTypes).replace(kind === 'argument' ? /^$/ : /!$/, '');
      const hasDefault = item.hasDefault && kind !== 'oneOf' && !type.endsWith('!');
      return `${item.description} ${item.name}: ${type}${hasDefault ? ' = null' : ''}`;
    };
    const output = (item: Generated<typeof field>) => {
      const args = item.args.map((arg) => value(arg, 'argument')).join(', ');
      const deprecated = item.deprecated ? ` @deprecated(reason: ${item.deprecated})` : '';
      return `${item.description} ${item.name}${args && `(${args})`}: ${typeOf(item, outputTypes)}${deprecated}`;
    };

    const printed = definitions.map(({ kind, name, description, fields }, index) => {
      const block = (print: (item: (typeof fields)[number]) => string) =>
        `{ ${fields.map(print).join('\n')} }`;
      const text = {
        type: `type ${name} ${block(output)}`,
        interface: `interface ${name} ${block(output)}
          type Implementer${index} implements ${name} ${block(output)}`,
        union: `union ${name} = ${['Query', ...named('type')].join(' | ')}`,
        input: `input ${name} ${block((item) => value(item, kind))}`,
        oneOf: `input ${name} @oneOf { leaf: Int ${block((item) => value(item, kind)).slice(1)}`,
        enum: `enum ${name} ${block((item) => item.name)}`,
        scalar: `scalar ${name}`,
      }[kind];
      return `${description} ${text}`;
    });
    const everyInput = inputTypes.map((type, index) => `a${index}: ${type}`).join(', ');
    return [...printed, `type Query { all(${everyInput}): ID }`].join('\n');
  });

export const awkwardConfig = fc.record(
  {
    namingConvention: fc.constantFrom('keep', 'keep', 'change-case-all#lowerCase', {
      transformUnderscore: true,
    }),
    typesPrefix: fc.constantFrom('', 'Selected', 'I'),
    typesSuffix: fc.constantFrom('', 'Types'),
    strictSelections: fc.boolean(),
    immutableTypes: fc.boolean(),
    defaultScalarType: fc.constantFrom('Date', 'Record<string, unknown>'),
  },
  { requiredKeys: [] },
);
