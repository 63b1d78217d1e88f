// Makes a run's imports resolve to its own version, for Vitest and for the compiler alike.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vitest/config';
import { prismaClientsOf } from './prisma.js';
import { MATRIX, REPOSITORY, outputOf } from './run.js';
import type { Run } from './run.js';
import { versionOf } from './versions.js';

const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+/;

export function resolutionPlugin(run: Run): Plugin {
  const { aliases } = versionOf(run);
  const clients = prismaClientsOf(run);
  return {
    name: 'matrix',
    enforce: 'pre',
    async resolveId(id, importer) {
      if (clients[id]) return clients[id];
      if (id.startsWith('.') && importer && run.version) {
        const variant = join(importer, '..', id).replace(/\.js$/, `.${run.version}.ts`);
        return variant.endsWith(`.${run.version}.ts`) && existsSync(variant) ? variant : null;
      }
      const alias = aliases[PACKAGE_NAME.exec(id)?.[0] ?? ''];
      if (!alias) return null;
      const found = await this.resolve(id.replace(PACKAGE_NAME, alias), `${MATRIX}package.json`);
      // Falling back on the workspace's copy would test the wrong version, and pass.
      if (found?.id.startsWith(`${MATRIX}node_modules/`)) return found;
      throw new Error(`Cannot find ${id} in matrix/node_modules/${alias}.`);
    },
  };
}

/** Returns the path of a tsconfig.json for the run's type tests. */
export function writeCompilerOptions(run: Run, typeTests: readonly string[]): string {
  const paths: Record<string, string[]> = {};
  for (const [name, client] of Object.entries(prismaClientsOf(run))) paths[name] = [client];
  // `paths` ignores a package's `exports`, so these list where packages keep their declarations.
  for (const [name, alias] of Object.entries(versionOf(run).aliases)) {
    const directory = join(MATRIX, 'node_modules', alias);
    paths[name] = ['.', 'dist', 'types'].map((inner) => join(directory, inner, 'index.d.ts'));
    paths[`${name}/*`] = [`${directory}/*/index.d.ts`, `${directory}/*.d.ts`];
  }
  const config = {
    extends: join(REPOSITORY, 'packages/load/test/tsconfig.json'),
    compilerOptions: { paths, moduleSuffixes: run.version ? [`.${run.version}`, ''] : [''] },
    include: typeTests.map((file) => join(REPOSITORY, file)),
  };
  const file = join(outputOf(run), 'tsconfig.json');
  mkdirSync(outputOf(run), { recursive: true });
  writeFileSync(file, JSON.stringify(config));
  return file;
}
