import { deepStrictEqual, ok } from 'node:assert';
import { join } from 'node:path';
import { blocksIn } from '../markdown-blocks.js';
import { copyNamedBlocks, readPage, writeJson } from './files.js';
import { installWithNpm } from './install.js';
import { run } from './run.js';

const DEPENDENCIES = {
  graphql: '16',
  typescript: '6',
  '@types/node': '20',
  '@graphql-codegen/cli': '7',
  '@pothos/core': '4',
  'type-graphql': '2.0.0-rc.4',
  '@nestjs/common': '12',
  '@nestjs/core': '12',
  '@nestjs/graphql': '14',
  '@nestjs/apollo': '14',
  '@apollo/server': '5',
  'reflect-metadata': '0.2',
  'drizzle-orm': '0.45',
  typeorm: '1',
  'sql.js': '1',
  '@types/sql.js': '1',
};

const TSCONFIG = {
  compilerOptions: {
    target: 'es2022',
    module: 'nodenext',
    rootDir: 'src',
    outDir: 'dist',
    strict: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  },
  include: ['src'],
};

const EXPORTED_SCHEMA = `const { schema } = await import('./dist/schema.js');`;

/** Nest's schema factory attaches no resolvers: only an application does. */
const NEST_APPLICATION = `
  const { ApolloDriver } = await import('@nestjs/apollo');
  const { NestFactory } = await import('@nestjs/core');
  const { GraphQLModule, GraphQLSchemaHost } = await import('@nestjs/graphql');
  const { OrderResolver } = await import('./dist/order.resolver.js');
  const imports = [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })];
  const root = { module: class {}, imports, providers: [OrderResolver] };
  const app = await NestFactory.createApplicationContext(root, { logger: ['error'] });
  const { schema } = app.get(GraphQLSchemaHost);
`;

/** Each section of the page, with the code that gets an executable `schema` from it. */
const FRAMEWORKS = {
  Pothos: EXPORTED_SCHEMA,
  TypeGraphQL: EXPORTED_SCHEMA,
  NestJS: NEST_APPLICATION,
};

/** The recipe loads `total` only if the selection has it. */
const QUERY = `
  const { graphql } = await import('graphql');
  console.log(JSON.stringify(await graphql({ schema, source: '{ order { id total } }' })));
`;

const CREATE_ROWS = [
  'create table users (id, firstName, lastName, bio)',
  'create table posts (id, authorId, title, body)',
  "insert into users values (1, 'Ada', 'Moss', '')",
  "insert into posts values (1, 1, 'Joins', '')",
];

/** Each loader recipe, with the code that gets its `schema` and a way to `runSql`. */
const LOADER_RECIPES = {
  Pothos: `${EXPORTED_SCHEMA} const { db } = await import('./dist/db.js'); const runSql = (sql) => db.run(sql);`,
  TypeGraphQL: `const { schema, db } = await import('./dist/schema.js'); const runSql = (sql) => db.query(sql);`,
};

/** The recipes log each statement. The response comes last. */
const LOADER_QUERY = `
  for (const sql of ${JSON.stringify(CREATE_ROWS)}) await runSql(sql);
  console.log('REQUEST');
  const { graphql } = await import('graphql');
  const source = '{ users { fullName articles { title } } }';
  console.log(JSON.stringify(await graphql({ schema, source, contextValue: {} })));
`;

/** Follows each recipe of docs/code-first.md, in a project that has no generated file yet. */
export async function checkCodeFirst(folder: string, tarballs: readonly string[]): Promise<string> {
  await installWithNpm(folder, DEPENDENCIES, tarballs);
  await checkTypedSelections(folder);
  await checkLoaders(folder);
  return `${Object.keys(FRAMEWORKS).join(', ')} generate, compile and run from nothing`;
}

async function checkTypedSelections(folder: string): Promise<void> {
  const common = readSection('Typed selections');
  const commands = blocksIn(common).find(({ language }) => language === 'sh')?.code;
  ok(commands, 'docs/code-first.md gives no commands.');

  for (const [framework, getSchema] of Object.entries(FRAMEWORKS)) {
    const cwd = join(folder, framework);
    writeProject(cwd, common + readSection(`Typed selections in ${framework}`));
    // The tools are on the path already, and npx would fetch a namesake if one were missing.
    await run(cwd, ['sh', '-ec', commands.replaceAll('npx ', '')], folder);
    const printed = await run(cwd, ['node', '--input-type=module', '--eval', getSchema + QUERY]);
    deepStrictEqual(JSON.parse(printed), { data: { order: { id: '1', total: 42 } } });
  }
}

async function checkLoaders(folder: string): Promise<void> {
  for (const [framework, setUp] of Object.entries(LOADER_RECIPES)) {
    const cwd = join(folder, `${framework}-loader`);
    writeProject(cwd, readSection(`The loader in ${framework}`));
    await run(cwd, ['tsc'], folder);
    const printed = await run(cwd, ['node', '--input-type=module', '--eval', setUp + LOADER_QUERY]);
    const lines = printed.trim().split('\n');
    deepStrictEqual(JSON.parse(lines.pop() ?? ''), {
      data: { users: [{ fullName: 'Ada Moss', articles: [{ title: 'Joins' }] }] },
    });
    const statements = lines.slice(lines.indexOf('REQUEST') + 1);
    ok(statements.length === 2 && !/bio|body/.test(statements.join()), statements.join('\n'));
  }
}

function readSection(heading: string): string {
  const sections = readPage('docs/code-first.md').split(/^#{2,3} /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  ok(section, `docs/code-first.md has no section "${heading}".`);
  return section;
}

function writeProject(cwd: string, markdown: string): void {
  copyNamedBlocks(markdown, cwd);
  writeJson(join(cwd, 'package.json'), { private: true, type: 'module' });
  writeJson(join(cwd, 'tsconfig.json'), TSCONFIG);
}
