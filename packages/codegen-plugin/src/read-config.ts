import { resolveExternalModuleAndFn } from '@graphql-codegen/plugin-helpers';
import type { SelectedPluginConfig } from './config.js';
import { badValue } from './option-error.js';

type Check = (option: string, value: unknown) => void;

const boolean = expecting('true or false', (value) => typeof value === 'boolean');
const type = expecting('a TypeScript type such as "string"', isText);
const moduleName = expecting('a module to import, such as "./types.js"', isText);

const CHECKS: Record<keyof SelectedPluginConfig, Check> = {
  typesModule: moduleName,
  runtimeModule: moduleName,
  accessorsFor: expecting(
    'a list of one or more type names, such as ["Order"]',
    (value) => Array.isArray(value) && value.length > 0 && value.every(isText),
  ),
  strictSelections: boolean,
  scalars: moduleOrMap(
    'scalar',
    expecting(
      'a TypeScript type, "module#Type", or { input, output } with one of those in each',
      (value) => isText(value) || (isMap(value) && isText(value.input) && isText(value.output)),
    ),
  ),
  defaultScalarType: type,
  strictScalars: boolean,
  enumValues: moduleOrMap(
    'enum',
    expecting(
      '"module#Enum" or a map from value names to internal values',
      (value) => isText(value) || isMap(value),
    ),
  ),
  ignoreEnumValuesFromSchema: boolean,
  namingConvention: checkNamingConvention,
  typesPrefix: expecting('the start of an identifier, such as "Gql"', (value) =>
    matches(/^([\p{ID_Start}_$][\p{ID_Continue}$]*)?$/u, value),
  ),
  typesSuffix: expecting('the end of an identifier, such as "Type"', (value) =>
    matches(/^[\p{ID_Continue}$]*$/u, value),
  ),
  enumPrefix: boolean,
  enumSuffix: boolean,
  immutableTypes: boolean,
  useTypeImports: boolean,
  importExtension: expecting('"" or an extension with its dot, such as ".js"', (value) =>
    matches(/^(\.\w+)*$/, value),
  ),
  emitLegacyCommonJSImports: boolean,
  federation: boolean,
  disableDescriptions: boolean,
};

export const OPTION_NAMES: readonly string[] = Object.keys(CHECKS);

/**
 * Checks the form of each option that is set. Other keys are left alone, because one `config` is
 * shared by every plugin of an output.
 */
export function readConfig(raw: unknown): SelectedPluginConfig {
  raw ??= {};
  if (!isMap(raw)) throw badValue('config', 'a map of options', raw);
  const config: Record<string, unknown> = {};
  for (const [option, check] of Object.entries(CHECKS)) {
    const value = raw[option];
    // YAML reads a key with nothing after it as null.
    if (value === undefined || value === null) continue;
    check(option, value);
    config[option] = value;
  }
  return config;
}

/** The output has both functions and types, so it cannot be a declaration or JavaScript file. */
export function checkOutputFile(file: string): void {
  const holdsCode = /\.(ts|mts|cts|tsx)$/.test(file) && !/\.d\.[mc]?ts$/.test(file);
  // Callers of `@graphql-codegen/core` that write no file pass an empty name.
  if (holdsCode || file === '') return;
  throw new Error(
    `The output "${file}" under "generates" cannot hold both types and functions. ` +
      'Give this plugin a file that ends in .ts, .mts, .cts or .tsx, and not in .d.ts.',
  );
}

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function checkNamingConvention(option: string, value: unknown): void {
  if (!isMap(value)) return checkNamingFunction(option, value);
  if (value.typeNames) checkNamingFunction(`${option}.typeNames`, value.typeNames);
  boolean(`${option}.transformUnderscore`, value.transformUnderscore ?? false);
}

function checkNamingFunction(option: string, value: unknown): void {
  if (value === 'keep' || typeof value === 'function') return;
  const error = badValue(
    option,
    '"keep", a function, or a "module#function" that can be loaded, such as "change-case-all#pascalCase"',
    value,
  );
  try {
    if (isText(value) && typeof resolveExternalModuleAndFn(value) === 'function') return;
  } catch (cause) {
    error.cause = cause;
    if (cause instanceof Error) error.message += ` ${cause.message.split('\n')[0]}`;
  }
  throw error;
}

function moduleOrMap(kind: string, checkItem: Check): Check {
  return (option, value) => {
    if (isText(value)) return;
    if (!isMap(value)) throw badValue(option, `a map by ${kind} name, or a module`, value);
    for (const [name, item] of Object.entries(value)) checkItem(`${option}.${name}`, item);
  };
}

function expecting(allowed: string, isAllowed: (value: unknown) => boolean): Check {
  return (option, value) => {
    if (!isAllowed(value)) throw badValue(option, allowed, value);
  };
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value.trim() !== '';
}

function matches(pattern: RegExp, value: unknown): boolean {
  return typeof value === 'string' && pattern.test(value);
}
