import type { UserConfig } from 'tsdown';

/** How every package is built: ESM and CommonJS, each with its declarations and source maps. */
export function packageBuild(entry: Record<string, string>): UserConfig {
  return {
    entry,
    format: ['esm', 'cjs'],
    target: 'es2022',
    dts: true,
    sourcemap: true,
    fixedExtension: true,
    checks: { pluginTimings: false },
    logLevel: 'warn',
  };
}
