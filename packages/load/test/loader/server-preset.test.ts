// The set-up in docs/configuration.md, through the real CLI and preset.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { PGlite } from '@electric-sql/pglite';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { drizzle } from 'drizzle-orm/pglite';
import { graphql } from 'graphql';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { blocksIn } from '../../../../scripts/markdown-blocks.js';
import { createLoader } from '../../src/orms/drizzle.js';
import { schema as tables } from './drizzle/typed-tables.js';

const repository = fileURLToPath(new URL('../../../..', import.meta.url));
const CONFIG = blocksIn(readFileSync(join(repository, 'docs/configuration.md'), 'utf8')).find(
  ({ file }) => file === 'loader-codegen.ts',
)!.code;

const client = new PGlite();
afterAll(() => client.close());
await client.exec(`
  create table users (id int, name text);
  create table posts (id int, "authorId" int, title text);
  insert into users values (1, 'Ada');
  insert into posts values (1, 1, 'Joins');`);

/** Returns the type definitions and the resolvers that the preset writes. */
async function generate(config) {
  const root = mkdtempSync(join(tmpdir(), 'selected-preset-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  symlinkSync(join(repository, 'node_modules'), join(root, 'node_modules'), 'junction');
  const files = {
    'codegen.ts': config,
    'tsconfig.json': '{}',
    'src/schema/blog/schema.graphql': `
      type Query { users: [User!]! }
      type User { name: String! posts: [Post!] }
      type Post { title: String! }`,
    'src/schema/blog/schema.mappers.ts': 'export type UserMapper = { id: number; name: string };',
    'src/schema/blog/resolvers/Query/users.ts':
      'export const users = (_parent, _args, context, info) => context.loader.User.many({ info, context });',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const cli = join(repository, 'node_modules/@graphql-codegen/cli/esm/bin.js');
  await promisify(execFile)(process.execPath, [cli], { cwd: root });
  const { typeDefs } = await import(join(root, 'src/schema/typeDefs.generated.ts'));
  const { resolvers } = await import(join(root, 'src/schema/resolvers.generated.ts'));
  return makeExecutableSchema({ typeDefs, resolvers });
}

const loader = createLoader(drizzle(client, { schema: tables }), {}, { strict: true });

test('the loader answers the relations of a project that the preset wrote', async () => {
  const schema = loader.attach(await generate(CONFIG));
  const source = '{ users { name posts { title } } }';
  expect(await graphql({ schema, source, contextValue: { loader } })).toEqual({
    data: { users: [{ name: 'Ada', posts: [{ title: 'Joins' }] }] },
  });
});

test("strict names an empty resolver that the preset's default leaves", async () => {
  const schema = await generate(CONFIG.replace("fixObjectTypeResolvers: 'disabled'", ''));
  expect(() => loader.attach(schema)).toThrow('User.posts would load every column');
});
