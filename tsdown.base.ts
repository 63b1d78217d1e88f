import type { UserConfig } from 'tsdown';

// Left alone, the bundler puts them in one entry, which the others then load with all its peers.
const BUNDLER_HELPERS = { name: 'helpers', test: /rolldown\/runtime/ };

/** How every package is built: ESM and CommonJS, each with its declarations and source maps. */
export function packageBuild(entry: Record<string, string>): UserConfig {
  return {
    entry,
    format: ['esm', 'cjs'],
    target: 'es2022',
    dts: true,
    sourcemap: true,
    fixedExtension: true,
    outputOptions: { codeSplitting: { groups: [BUNDLER_HELPERS] } },
    checks: { pluginTimings: false },
    logLevel: 'warn',
  };
}
