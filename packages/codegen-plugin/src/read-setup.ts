import { normalizeImportExtension, type Types } from '@graphql-codegen/plugin-helpers';
import type { SelectedPluginConfig } from './config.js';
import { isMap } from './read-config.js';

const DEFAULT_RUNTIME_MODULE = '@graphql-selected/runtime';
/** The local name of `typesModule`. No GraphQL name holds a `$`, so no type can take it. */
export const TYPES_NAMESPACE = '$types';

const OWN_NAME = /selected|\/codegen-plugin/;
const DECLARE_NOTHING = ['add', 'time'];

/** The options of an official plugin: those that it shares with this one, and its own. */
export type NeighbourConfig = SelectedPluginConfig & Record<string, unknown>;

/** How the generated code relates to the other plugins' output. */
export interface Setup {
  readonly runtimeModule: string;
  /** The names of the options on this plugin's own entry in `plugins`. */
  readonly ownOptions: readonly string[];
  /** The output of the `typescript` plugin, where arguments use it. */
  readonly borrowed: BorrowedTypes | undefined;
  /** Each other plugin that declares names in the same file. */
  readonly neighbours: readonly Neighbour[];
  /** The text that `add` puts above this plugin's output. */
  readonly textAbove: string;
}

export interface Neighbour {
  /** Without the scope, for an official plugin. */
  readonly name: string;
  readonly config: NeighbourConfig;
}

export interface BorrowedTypes {
  /** `undefined` when the types are in the same file. */
  readonly module: string | undefined;
  readonly config: NeighbourConfig;
}

export function readSetup(
  config: SelectedPluginConfig,
  rawConfig: object,
  allPlugins: readonly Types.ConfiguredPlugin[],
): Setup {
  const entries = allPlugins
    .flatMap((entry) => Object.entries<unknown>(entry))
    .map(([name, options]) => ({
      name: name.replace(/^@graphql-codegen\//, ''),
      options: isMap(options) ? options : {},
    }));
  // Codegen does not tell a plugin which entry of `plugins` is its own.
  const candidates = entries.filter(({ name }) => !DECLARE_NOTHING.includes(name));
  const self =
    candidates.length === 1 ? candidates[0] : candidates.find(({ name }) => OWN_NAME.test(name));

  // Codegen has merged this plugin's own options into `rawConfig`, but other plugins do not see
  // them.
  const shared = Object.fromEntries(
    Object.entries(rawConfig).filter(([option]) => !(option in (self?.options ?? {}))),
  );
  const plugins = entries.map(({ name, options }) => ({ name, config: { ...shared, ...options } }));
  const position = self ? entries.indexOf(self) : entries.length;
  const neighbours = plugins.filter(
    ({ name }, index) => index !== position && !DECLARE_NOTHING.includes(name),
  );
  const typescript = neighbours.find(({ name }) => name === 'typescript');

  let borrowed: BorrowedTypes | undefined;
  if (typescript) {
    borrowed = { module: undefined, config: typescript.config };
  } else if (config.typesModule !== undefined) {
    borrowed = { module: withExtension(config.typesModule, config), config: { ...rawConfig } };
  }

  return {
    runtimeModule: withExtension(config.runtimeModule ?? DEFAULT_RUNTIME_MODULE, config),
    ownOptions: Object.keys(self?.options ?? {}),
    borrowed,
    neighbours,
    textAbove: [
      ...addedText(plugins, 'prepend'),
      ...addedText(plugins.slice(0, position), 'content'),
    ].join('\n'),
  };
}

/** How the generated file refers to a type that the `typescript` plugin declares. */
export function borrowedName(borrowed: BorrowedTypes | undefined, name: string): string {
  return borrowed?.module === undefined ? name : `${TYPES_NAMESPACE}.${name}`;
}

function addedText(plugins: readonly Neighbour[], placement: string): unknown[] {
  return plugins
    .filter(({ name, config }) => name === 'add' && (config.placement || 'prepend') === placement)
    .flatMap(({ config }) => config.content);
}

function withExtension(module: string, config: SelectedPluginConfig): string {
  if (!/^\.{1,2}\//.test(module) || /\.[mc]?[jt]sx?$/.test(module)) return module;
  const { emitLegacyCommonJSImports, importExtension } = config;
  return module + normalizeImportExtension({ emitLegacyCommonJSImports, importExtension });
}
