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

/** Follows docs/code-first.md for each framework, in a project that has no generated file yet. */
export async function checkCodeFirst(folder: string, tarballs: readonly string[]): Promise<string> {
  await installWithNpm(folder, DEPENDENCIES, tarballs);
  const [common = '', ...sections] = readPage('docs/code-first.md').split(/^## /m);
  const commands = blocksIn(common).find(({ language }) => language === 'sh')?.code;
  ok(commands, 'docs/code-first.md gives no commands.');

  for (const [framework, getSchema] of Object.entries(FRAMEWORKS)) {
    const section = sections.find((text) => text.startsWith(`${framework}\n`));
    ok(section, `docs/code-first.md has no section on ${framework}.`);
    const cwd = join(folder, framework);
    copyNamedBlocks(common + section, cwd);
    writeJson(join(cwd, 'package.json'), { private: true, type: 'module' });
    writeJson(join(cwd, 'tsconfig.json'), TSCONFIG);
    // The tools are on the path already, and npx would fetch a namesake if one were missing.
    await run(cwd, ['sh', '-ec', commands.replaceAll('npx ', '')], folder);
    const printed = await run(cwd, ['node', '--input-type=module', '--eval', getSchema + QUERY]);
    deepStrictEqual(JSON.parse(printed), { data: { order: { id: '1', total: 42 } } });
  }
  return `${Object.keys(FRAMEWORKS).join(', ')} generate, compile and run from nothing`;
}
