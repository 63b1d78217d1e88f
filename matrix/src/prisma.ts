import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { MATRIX, REPOSITORY, outputOf } from './run.js';
import type { Run } from './run.js';
import { versionOf } from './versions.js';

/** The schemas are written for PostgreSQL. SQLite has no native types at all. */
const NATIVE_TYPES = {
  postgresql: (type: string) => type,
  mysql: (type: string) =>
    type.replace('Timestamp(6)', 'DateTime(3)').replace('@db.Text', '@db.MediumText'),
  sqlite: () => '',
};

/** The file that each `#prisma/<schema>` stands for. */
export function prismaClientsOf(run: Run): Record<string, string> {
  return Object.fromEntries(
    (run.prismaSchemas ?? []).map((schema) => [
      `#prisma/${basename(schema, '.prisma')}`,
      clientOf(run, schema),
    ]),
  );
}

/** Generates a client for each of the run's schemas, unless it is up to date. */
export function generatePrismaClients(run: Run): void {
  for (const schema of run.prismaSchemas ?? []) {
    const cli = join(MATRIX, 'node_modules', versionOf(run).aliases['prisma'] ?? 'prisma');
    const text = headerOf(run, cli) + modelsOf(run, schema);
    const client = clientOf(run, schema);
    const directory = dirname(dirname(client));
    const copy = join(directory, 'schema.prisma');
    if (existsSync(client) && readFileSync(copy, 'utf8') === text) continue;

    rmSync(directory, { recursive: true, force: true });
    mkdirSync(directory, { recursive: true });
    writeFileSync(copy, text);
    execFileSync(process.execPath, [join(cli, 'build/index.js'), 'generate', '--no-hints'], {
      cwd: directory,
      stdio: ['ignore', 'ignore', 'inherit'],
      env: {
        ...process.env,
        // Otherwise the CLI asks Prisma's servers for a newer version.
        CHECKPOINT_DISABLE: '1',
        // It downloads its engines unless these name files. `generate` never runs them.
        PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
        PRISMA_QUERY_ENGINE_LIBRARY: process.execPath,
      },
    });
  }
}

function clientOf(run: Run, schema: string): string {
  return join(outputOf(run), basename(schema, '.prisma'), 'client/client.ts');
}

function providerOf({ server, env }: Run): keyof typeof NATIVE_TYPES {
  if (env?.['TEST_DIALECT'] === 'sqlite') return 'sqlite';
  return server === 'mysql' || server === 'mariadb' ? 'mysql' : 'postgresql';
}

function modelsOf(run: Run, schema: string): string {
  const text = readFileSync(join(REPOSITORY, schema), 'utf8');
  return text.replace(/@db\.\w+(\(.*?\))?/g, NATIVE_TYPES[providerOf(run)]);
}

function headerOf(run: Run, cli: string): string {
  const { prismaPreviewFeatures = [] } = run;
  const manifest = readFileSync(join(cli, 'package.json'), 'utf8');
  const { version } = JSON.parse(manifest) as { version: string };
  // Prisma 6 requires a URL even with a driver adapter, and Prisma 7 refuses one.
  const url = version.startsWith('6.') ? 'url = "postgres://unused"' : '';
  return `// For Prisma ${version}.
generator client {
  provider = "prisma-client"
  output = "client"
  engineType = "client"
  importFileExtension = "js"
  previewFeatures = ${JSON.stringify(prismaPreviewFeatures)}
}

datasource db {
  provider = "${providerOf(run)}"
  ${url}
}
`;
}
