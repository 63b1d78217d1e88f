// Sibling lists get a statement each, whatever else the selection holds.
import fc from 'fast-check';
import { buildSchema, getNamedType, graphql, isObjectType } from 'graphql';
import { DataSource, EntitySchema } from 'typeorm';
import { afterAll, expect, test } from 'vitest';
import { createProjector } from '../src/projectors/typeorm.js';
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
const project = createProjector(dataSource);

/** Gives the statements that the selection took. */
async function expectExact(selection: string, take?: number) {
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
])('sibling lists are not multiplied beside %s', async (_name, selection) => {
  // The first writer has three books and three reviews, so a join would give nine rows.
  const statements = await expectExact(`books { title } reviews { id } ${selection}`, 1);
  expect(Math.max(...statements.map(({ rows, calls }) => rows / calls))).toBeLessThanOrEqual(3);
});

test.each([
  ['one object', 'profile { mentor { reviews { book { isbn { group } } } } }'],
  ['two objects', 'profile { taste { favourite { writer { id } } } }'],
])('what lies beneath a relation %s deep is loaded, and no more', async (_name, selection) => {
  await expectExact(selection);
});

test('a data source whose keys TypeORM can join is left as it is', async () => {
  const node = new EntitySchema({
    name: 'Node',
    columns: { id: { type: 'int', primary: true } },
    relations: { parent: { type: 'many-to-one', target: 'Node' } },
  });
  const other = await new DataSource({ type: 'postgres', url, entities: [node] }).initialize();
  const { load } = other.relationLoader;
  createProjector(other);
  expect(other.relationLoader.load).toBe(load);
  await other.destroy();
});

function selectionsOf(type, depth: number): fc.Arbitrary<string> {
  const fields = Object.values(type.getFields()).map(({ name, type: wrapped }) => {
    const beneath = getNamedType(wrapped);
    if (!isObjectType(beneath)) return fc.constant(name);
    if (depth === 0) return fc.constant('__typename');
    return selectionsOf(beneath, depth - 1).map((inner) => `${name} { ${inner} }`);
  });
  return fc.array(fc.oneof(...fields), { minLength: 1, maxLength: 3 }).map((all) => all.join(' '));
}

test('random selections are answered as fully loaded rows answer them', { timeout: 0 }, () =>
  fc.assert(
    fc.asyncProperty(
      fc.noBias(selectionsOf(schema.getType('Writer'), 5)),
      async (selection) => void (await expectExact(selection)),
    ),
    {
      numRuns: Number(process.env.PROPERTY_RUNS ?? 60),
      seed: Number(process.env.PROPERTY_SEED ?? 1),
      endOnFailure: true,
    },
  ),
);
