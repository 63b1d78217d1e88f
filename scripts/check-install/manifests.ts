import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT } from './run.js';

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly sideEffects?: unknown;
  readonly exports: Record<string, unknown>;
  readonly dependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
  readonly peerDependenciesMeta?: Record<string, { readonly optional?: boolean }>;
}

/** The folders under packages/. */
export const PACKAGES = readdirSync(join(CHECKOUT, 'packages'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

export function readManifest(...folder: string[]): Manifest {
  return JSON.parse(readFileSync(join(...folder, 'package.json'), 'utf8')) as Manifest;
}

/** What follows the scope in each import that the packages offer, such as `orm/drizzle`. */
export function entryPoints(): string[] {
  return PACKAGES.flatMap((name) =>
    Object.keys(readManifest(CHECKOUT, 'packages', name).exports)
      .filter((subpath) => subpath !== './package.json')
      .map((subpath) => name + subpath.slice(1)),
  );
}
