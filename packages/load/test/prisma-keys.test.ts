import { expect, test } from 'vitest';
import { describe } from '../src/projectors/prisma/describe.js';
import { readKeys } from '../src/projectors/prisma/read-keys.js';

// matrix/test/prisma.test.ts runs the shared suite on a real client.

const keysOf = (...lines: string[]) =>
  readKeys(`model A {\r\n${lines.join('\r\n')}\r\n}`).get('A')!;

test.each([
  [['name String @default("} @id") // @id', 'uid Int @map("id") @id'], ['uid']],
  [
    ['code String @unique', '@@id([a, b(sort: Desc)])'],
    ['a', 'b'],
  ],
  [['@@id(name: "pair", fields: [a, b])'], ['a', 'b']],
  [['@@id(a)', '@@index([b])'], ['a']],
  [['optional String? @unique', 'code String @unique'], ['code']],
  [
    ['a Int', '@@unique([a, b], name: "pair")'],
    ['a', 'b'],
  ],
  [['a Int'], undefined],
])('the key of %j', (lines, key) => {
  expect(keysOf(...lines).primaryKey).toEqual(key);
});

test.each([
  ['b B @relation("fields: [x]", references: [p, q], fields: [x, y])', ['x', 'y'], ['p', 'q']],
  ['b B @relation(fields: x, references: p, onDelete: Cascade)', ['x'], ['p']],
])('the foreign key of %s', (line, fields, references) => {
  const { foreignKeys } = keysOf('others B[] @relation("others")', line);
  expect([...foreignKeys]).toEqual([['b', { fields, references }]]);
});

test('the primary keys link an implicit many-to-many relation', () => {
  const fields = (key: string, name: string, type: string) => [
    { name: key, kind: 'scalar', type: 'Int' },
    { name, kind: 'object', type, relationName: 'AToB' },
  ];
  const [A] = describe({
    _runtimeDataModel: {
      models: { A: { fields: fields('a', 'bs', 'B') }, B: { fields: fields('b', 'as', 'A') } },
    },
    _engineConfig: {
      inlineSchema: 'model A {\n a Int @id\n bs B[]\n}\nmodel B {\n b Int @id\n as A[]\n}',
    },
  });
  expect(A!.relations).toEqual([{ name: 'bs', target: 'B', from: ['a'], to: ['b'] }]);
});
