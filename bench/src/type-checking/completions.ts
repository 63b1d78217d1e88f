import ts from 'typescript';
import type { ScratchProject } from '../generation/scratch-project.js';
import { median } from '../statistics.js';
import { RESOLVER_HEADER } from './typed-paths.js';

const WARM_UP = 10;
const SAMPLES = 21;

/**
 * Opens an editor on the project. The function that it returns gives the median milliseconds for
 * completions at the `|`. The file changes before each, as it does when someone types.
 */
export function completionTimer(
  project: ScratchProject,
  compilerOptions: object,
): (code: string, expected: string) => number {
  const file = project.path('editing.ts');
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, project.root);
  let text = '';
  let version = 0;
  // The service asks for every file after each edit, and an editor answers from memory.
  const saved = new Map<string, string>();
  const read = (path: string): string => {
    if (!saved.has(path)) saved.set(path, ts.sys.readFile(path) ?? '');
    return saved.get(path) ?? '';
  };
  const service = ts.createLanguageService({
    getCompilationSettings: () => options,
    getScriptFileNames: () => [file],
    getScriptVersion: (path) => (path === file ? String(version) : '0'),
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(path === file ? text : read(path)),
    getCurrentDirectory: () => project.root,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    readFile: (path) => ts.sys.readFile(path),
    fileExists: (path) => ts.sys.fileExists(path),
  });

  return (code, expected) => {
    const times = Array.from({ length: WARM_UP + SAMPLES }, () => {
      const marked = `// Edit ${++version}\n${RESOLVER_HEADER}${code}`;
      text = marked.replace('|', '');
      const start = performance.now();
      const completions = service.getCompletionsAtPosition(file, marked.indexOf('|'), {});
      const elapsed = performance.now() - start;
      if (!completions?.entries.some(({ name }) => name === expected)) {
        throw new Error(`${code} does not offer ${expected}.`);
      }
      return elapsed;
    });
    return median(times.slice(WARM_UP));
  };
}
