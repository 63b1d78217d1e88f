// Keys and relations inside embedded objects load by joins, like any other.
import { resolveInfo } from '@graphql-selected/runtime/testing';
import fc from 'fast-check';
import { buildSchema, getNamedType, graphql, isObjectType } from 'graphql';
import { DataSource } from 'typeorm';
import { afterAll, expect, test } from 'vitest';
import { createProjector } from '../src/orms/typeorm.js';
import { startPostgres } from './support/postgres.js';
import { sorted } from './support/server.js';
import { Writer, entities, saveSample, typeDefs } from './support/typeorm-library.js';

const { url, takeStatements, stop } = await startPostgres();
const dataSource = new DataSource({ type: 'postgres', url, poolSize: 1, entities });
await dataSource.initialize();
await dataSource.synchronize();
const wholeWriters = await saveSample(dataSource.manager);
afterAll(() => dataSource.destroy().then(stop));

const schema = buildSchema(typeDefs);
const joining = createProjector(dataSource);
const querying = createProjector(dataSource, {}, { siblingLists: 'query' });

/** Gives the statements that the selection took. */
async function expectExact(selection: string, take?: number, project = joining) {
  const source = `{ writers { ${selection} } }`;
  const run = async (writers) => {
    const { data, errors } = await graphql({ schema, source, rootValue: { writers } });
    if (errors) throw errors[0];
    return sorted(data);
  };
  await takeStatements();
  const loaded = await run((_args, _context, info) =>
    dataSource.manager.find(Writer, { ...project.Writer(info), order: { id: 'asc' }, take }),
  );
  expect(loaded).toEqual(await run(wholeWriters.slice(0, take)));

  const statements = await takeStatements();
  if (!selection.includes('title'))
    expect(statements.map(({ sql }) => sql).join()).not.toMatch('title');
  return statements;
}

test.each([
  [
    'a to-one relation in an embedded object',
    'profile { mentor { id } founded { code { value } } }',
  ],
  ['a to-many relation in an embedded object', 'profile { pupils { id } }'],
  ['relations two objects deep', 'profile { taste { favourite { title } genres { __typename } } }'],
  ['a composite foreign key with no properties', 'reviews { book { title } }'],
  ['a foreign key to an embedded key', 'books { mainGenre { founder { id } } }'],
  ['many-to-many between embedded keys', 'profile { founded { books { title } } }'],
])('sibling lists load in one statement beside %s', async (_name, selection) => {
  const all = `books { title } reviews { id } ${selection}`;
  expect(await expectExact(all)).toHaveLength(1);
  await expectExact(all, 1);
  await expectExact(all, undefined, querying);
});

test.each([
  ['one object', 'profile { mentor { reviews { book { isbn { group } } } } }'],
  ['two objects', 'profile { taste { favourite { isbn { group } } } }'],
  [
    'two objects, far from the root',
    'reviews { writer { profile { taste { favourite { writer { id } } } } } }',
  ],
])('what lies beneath a relation inside %s is loaded, and no more', async (_name, selection) => {
  await expectExact(selection);
});

test('a join that TypeORM cannot make is an error that names the relation', async () => {
  const relations = { profile: { taste: { favourite: { writer: true } } } };
  await expect(dataSource.manager.find(Writer, { relations })).rejects.toThrow(
    'alias was not found',
  );
  await expect(expectExact('profile { taste { favourite { writer { id } } } }')).rejects.toThrow(
    'TypeORM cannot join a relation beneath Writer.profile.taste.favourite',
  );
});

test('the fix that the error suggests works', async () => {
  const declared = createProjector(dataSource, { Book: { fields: { writer: { columns: [] } } } });
  const source = '{ writers { profile { taste { favourite { writer { id } } } } } }';
  const options = declared.Writer(resolveInfo({ schema, source, path: 'writers' }));
  const [writer] = await dataSource.manager.find(Writer, { ...options, where: { id: 1 } });
  expect(writer.profile.taste.favourite.isbn).toEqual({ group: 0, serial: 0 });
});

test('the data source is left as it is', () => {
  expect(Object.hasOwn(dataSource.relationLoader, 'load')).toBe(false);
});

/** TypeORM can join nothing beneath a relation of the root's `Taste`, whose alias is not hashed. */
function selectionsOf(type, depth: number, joins = 0, isLast = false): fc.Arbitrary<string> {
  const fields = Object.values(type.getFields()).map(({ name, type: wrapped }) => {
    const beneath = getNamedType(wrapped);
    if (!isObjectType(beneath)) return fc.constant(name);
    const isJoin = !['Profile', 'Taste', 'Isbn', 'Code'].includes(beneath.name);
    if (depth === 0 || (isLast && isJoin)) return fc.constant('__typename');
    const isLastJoin = type.name === 'Taste' && joins < 1;
    return selectionsOf(beneath, depth - 1, joins + Number(isJoin), isLastJoin).map(
      (inner) => `${name} { ${inner} }`,
    );
  });
  return fc.array(fc.oneof(...fields), { minLength: 1, maxLength: 3 }).map((all) => all.join(' '));
}

/** Each joined list multiplies the rows. */
const hasFewLists = (selection: string) =>
  (selection.match(/books|reviews|genres|pupils/g) ?? []).length <= 5;

test('random selections are answered as fully loaded rows answer them', { timeout: 0 }, () =>
  fc.assert(
    fc.asyncProperty(
      fc.noBias(selectionsOf(schema.getType('Writer'), 5)).filter(hasFewLists),
      async (selection) => {
        await expectExact(selection);
        await expectExact(selection, undefined, querying);
      },
    ),
    {
      numRuns: Number(process.env.PROPERTY_RUNS ?? 60),
      seed: Number(process.env.PROPERTY_SEED ?? 1),
      endOnFailure: true,
    },
  ),
);
