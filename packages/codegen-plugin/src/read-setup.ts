import { normalizeImportExtension, type Types } from '@graphql-codegen/plugin-helpers';
import type { SelectedPluginConfig } from './config.js';
import { isMap } from './read-config.js';

const DEFAULT_RUNTIME_MODULE = '@graphql-selected/runtime';
const OWN_NAME = /selected|\/codegen-plugin/;
const DECLARE_NOTHING = ['add', 'time'];

/** The options of an official plugin: those that it shares with this one, and its own. */
export type NeighbourConfig = SelectedPluginConfig & Record<string, unknown>;

/** How the generated code stands to the code around it. */
export interface Setup {
  readonly runtimeModule: string;
  /** The output of the `typescript` plugin, where arguments use it. */
  readonly borrowed: BorrowedTypes | undefined;
  /** The options of each other plugin that declares names in the same file. */
  readonly neighbours: readonly NeighbourConfig[];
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
  const plugins = allPlugins
    .flatMap((entry) => Object.entries<unknown>(entry))
    .map(([name, options]) => ({
      name: name.replace(/^@graphql-codegen\//, ''),
      options: isMap(options) ? options : {},
    }))
    .filter(({ name }) => !DECLARE_NOTHING.includes(name));
  // Codegen does not say which entry is ours.
  const self = plugins.length === 1 ? plugins[0] : plugins.find(({ name }) => OWN_NAME.test(name));

  // It has merged this plugin's own options into the output's; the others do not see them.
  const shared = Object.fromEntries(
    Object.entries(rawConfig).filter(([option]) => !(option in (self?.options ?? {}))),
  );
  const others = plugins
    .filter((plugin) => plugin !== self)
    .map(({ name, options }) => ({ name, config: { ...shared, ...options } }));
  const typescript = others.find(({ name }) => name === 'typescript');

  let borrowed: BorrowedTypes | undefined;
  if (typescript) {
    borrowed = { module: undefined, config: typescript.config };
  } else if (config.typesModule !== undefined) {
    borrowed = { module: withExtension(config.typesModule, config), config: { ...rawConfig } };
  }

  return {
    runtimeModule: withExtension(config.runtimeModule ?? DEFAULT_RUNTIME_MODULE, config),
    borrowed,
    neighbours: others.map((plugin) => plugin.config),
  };
}

function withExtension(module: string, config: SelectedPluginConfig): string {
  if (!/^\.{1,2}\//.test(module) || /\.[mc]?[jt]sx?$/.test(module)) return module;
  const { emitLegacyCommonJSImports, importExtension } = config;
  return module + normalizeImportExtension({ emitLegacyCommonJSImports, importExtension });
}
