import { fileURLToPath } from 'node:url';
import type { ServerName } from './servers.js';
import type { VersionName } from './versions.js';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const MATRIX = fileURLToPath(new URL('..', import.meta.url));

/** One start of Vitest. Paths are relative to the repository. */
export interface Run {
  readonly name: string;
  /** Globs. The compiler checks those that end in `.test-d.ts`. */
  readonly files: readonly string[];
  /** Whether `.ci/run` has it. `.ci/full` has the others. */
  readonly isQuick?: boolean;
  /** The default is what the workspace has installed. */
  readonly version?: VersionName;
  readonly server?: ServerName;
  readonly env?: Readonly<Record<string, string>>;
  /** Files that hold only models. A test imports the client of blog.prisma from `#prisma/blog`. */
  readonly prismaSchemas?: readonly string[];
  readonly prismaPreviewFeatures?: readonly string[];
}

/** Where a run's Prisma clients and compiler options are written. */
export function outputOf({ name }: Run): string {
  return `${MATRIX}generated/${name.replace(/[^\w.]+/g, '-')}`;
}
