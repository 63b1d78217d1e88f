import { PrismaClient } from '#prisma/keys';
import { PrismaPg } from '@prisma/adapter-pg';
import { afterAll, expect, test } from 'vitest';
import { createProjector } from '../../packages/load/src/orms/prisma.js';
import { readModels } from '../../packages/load/src/orms/prisma/describe.js';
import { startPostgres } from '../../packages/load/test/support/postgres.js';

const { url, takeStatements, stop } = await startPostgres();
const prisma = new PrismaClient({ adapter: new PrismaPg({ connectionString: url, max: 1 }) });
afterAll(() => prisma.$disconnect().then(stop));

test.each([
  ['NullableFirst', ['b', 'c']],
  ['FieldBeforeIndex', ['code']],
])('the key of %s is the one that Prisma adds to a statement', async (model, key) => {
  await prisma.$executeRawUnsafe(
    `create table "${model}" (a text, b text, c text, optional text, code text, name text)`,
  );
  await takeStatements();
  await prisma[model].findMany({ select: { name: true } });
  const [{ sql }] = await takeStatements();
  const columns = [...sql.split('FROM')[0].matchAll(/"(\w+)"(?!\.)/g)].map(([, name]) => name);
  expect(columns).toEqual([...key, 'name']);
  expect(Object.keys(createProjector(prisma)[model](undefined).select)).toEqual(key);
});

test('passes over a key that a query cannot select', () => {
  expect(createProjector(prisma).IgnoredFirst(undefined)).toEqual({ select: { code: true } });
  expect(readModels(prisma).get('IgnoredOnly').key).toEqual([]);
});

test('reads each field’s type', () => {
  const required = { isOptional: false, isList: false, isEnum: false };
  expect(Object.fromEntries(readModels(prisma).get('Event').scalars)).toMatchObject({
    id: { ...required, type: 'BigInt' },
    at: { ...required, type: 'DateTime', nativeType: 'Timestamptz(6)', isOptional: true },
    price: { ...required, type: 'Decimal', nativeType: 'Decimal(10, 2)' },
    level: { ...required, type: 'Level', isEnum: true },
    labels: { ...required, type: 'String', isList: true },
    größe: { ...required, type: 'Int' },
  });
});

test('the primary keys join an implicit many-to-many relation', () => {
  expect(readModels(prisma).get('Event').relations).toEqual([
    {
      name: 'guests',
      target: 'Guest',
      inverse: 'events',
      isList: true,
      isOptional: false,
      isManyToMany: true,
      from: ['id'],
      to: ['number'],
    },
  ]);
});
