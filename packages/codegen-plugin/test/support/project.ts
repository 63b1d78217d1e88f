import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';

const modules = fileURLToPath(new URL('../../../../node_modules', import.meta.url));

/** A project on disk, in which the real CLI loads the built plugin. */
export function project(files: Record<string, string | Buffer>) {
  const root = mkdtempSync(join(tmpdir(), 'selected-plugin-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  symlinkSync(modules, join(root, 'node_modules'), 'junction');

  const write = (name: string, content: string | Buffer) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const cli = join(modules, '@graphql-codegen/cli/esm/bin.js');
  // The CLI prints no errors under NODE_ENV=test.
  const env = { ...process.env, NODE_ENV: 'development' };
  return {
    read: (name: string) => readFileSync(join(root, name), 'utf8'),
    codegen: () => promisify(execFile)(process.execPath, [cli], { cwd: root, env }),
  };
}
