import { spawnSync } from 'node:child_process';
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const OURS = ['@graphql-selected/codegen-plugin'];
export const OFFICIAL = ['typescript', 'typescript-resolvers'];

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

export interface GenerationCost extends Cost {
  /** The part of `seconds` that the plugins ran for, once they were loaded. */
  readonly pluginSeconds: number;
}

const MODULES = fileURLToPath(new URL('../../../node_modules', import.meta.url));

const REPORT_PEAK_MEMORY = `process.on('exit', () =>
  require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** A temporary folder that sees the workspace's packages. */
export class ScratchProject {
  readonly root = mkdtempSync(join(tmpdir(), 'selected-bench-'));

  constructor() {
    process.on('exit', () => rmSync(this.root, { recursive: true }));
    symlinkSync(MODULES, this.path('node_modules'), 'junction');
    this.write('package.json', '{ "type": "module" }');
    this.write('report-peak-memory.cjs', REPORT_PEAK_MEMORY);
  }

  path(file: string): string {
    return join(this.root, file);
  }

  write(file: string, text: string): void {
    writeFileSync(this.path(file), text);
  }

  /** Runs graphql-codegen on schema.graphql. */
  generate(output: string, plugins: readonly unknown[]): GenerationCost {
    rmSync(this.path(output), { force: true });
    const config = { schema: 'schema.graphql', generates: { [output]: { plugins } } };
    this.write('codegen.json', JSON.stringify(config));
    const cost = this.run('@graphql-codegen/cli/esm/bin.js', '--profile');
    return { ...cost, pluginSeconds: this.takePluginSeconds() };
  }

  /** From the CLI's own profile. Plugins start together, so the longest span covers them all. */
  private takePluginSeconds(): number {
    const file = readdirSync(this.root).find((name) => name.startsWith('codegen-'));
    if (!file) throw new Error('graphql-codegen wrote no profile.');
    const text = readFileSync(this.path(file), 'utf8');
    rmSync(this.path(file));
    const events = JSON.parse(text) as { name: string; dur: number }[];
    const spans = events.filter(({ name }) => name.startsWith('Plugin ')).map(({ dur }) => dur);
    return Math.max(...spans) / 1e6;
  }

  /** The wall time and peak resident memory of a package's script, in a new process. */
  run(script: string, ...args: string[]): Cost {
    const start = performance.now();
    const { status, output } = spawnSync(
      process.execPath,
      ['--require', './report-peak-memory.cjs', join(MODULES, script), ...args],
      { cwd: this.root, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe', 'pipe'] },
    );
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`${script} failed:\n${output[1]}${output[2]}`);
    return { seconds, megabytes: Number(output[3]) / 1024 };
  }
}
