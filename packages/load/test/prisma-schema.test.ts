import { expect, test } from 'vitest';
import { readSchema } from '../src/orms/prisma/read-schema.js';

// matrix/test/prisma.test.ts runs the shared suite on a real client.

const modelOf = (...lines: string[]) =>
  readSchema(`model A {\r\n${lines.join('\r\n')}\r\n}`).get('A')!;

test.each([
  [['name String @default("} @id") // @id', 'uid Int @map("id") @id'], ['uid']],
  [
    ['code String @unique', '@@id([a, b(sort: Desc)])'],
    ['a', 'b'],
  ],
  [['@@id(name: "pair", fields: [a, b])'], ['a', 'b']],
  [['@@id(a)', '@@index([b])'], ['a']],
  [['@@unique([a], where: { live: true })', '@@unique([größe])'], ['größe']],
  [
    ['a Int', '@@unique([a, b], name: "pair")'],
    ['a', 'b'],
  ],
  [['a Int'], undefined],
])('the first key of %j', (lines, key) => {
  expect(modelOf(...lines).uniqueKeys[0]).toEqual(key);
});

test.each([
  ['b B @relation("fields: [x]", references: [p, q], fields: [x, y])', ['x', 'y'], ['p', 'q']],
  ['b B @relation(fields: x, references: p, onDelete: Cascade)', ['x'], ['p']],
])('the foreign key of %s', (line, fields, references) => {
  const model = modelOf('others B[] @relation("others")', line);
  expect(model.fields.get('b')!.foreignKey).toEqual({ fields, references });
  expect(model.fields.get('others')).toEqual({ isList: true, isOptional: false });
});
