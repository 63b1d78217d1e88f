// ESLint rules that keep imports going one way. Type imports count, which the usual plugins pass over.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** @typedef {import('eslint').Rule.RuleModule} Rule */

/**
 * Takes a `root` and its `layers`, lowest first. A layer is a list of top-level names, of files or
 * folders, and `*` stands for all that are not listed. One may import only from a lower layer, or
 * from itself.
 *
 * @type {Rule}
 */
const layers = {
  meta: { schema: [{ type: 'object' }] },
  create(context) {
    const [{ root, layers }] = /** @type {[{ root: string, layers: string[][] }]} */ (
      context.options
    );
    const placeOf = (/** @type {string} */ file) => {
      const [name = ''] = relative(root, file).split(sep);
      const listedAs = layers.flat().includes(name) ? name : '*';
      return { name, listedAs, height: layers.findIndex((layer) => layer.includes(listedAs)) };
    };
    const from = placeOf(context.filename);
    return onImports(context, (file) => {
      const to = placeOf(file);
      if (to.height < from.height || to.listedAs === from.listedAs) return undefined;
      return `${from.name} may not import from ${to.name}, which is not beneath it: see docs/architecture.md.`;
    });
  },
};

/** @type {Rule} */
const noCycle = {
  create: (context) =>
    onImports(context, (file) => {
      const way = wayBetween(file, context.filename, new Set());
      const names = way?.map((step) => relative(dirname(context.filename), step));
      return names && `This import leads back here: ${names.join(' > ')}.`;
    }),
};

export default { rules: { layers, 'no-cycle': noCycle } };

/**
 * Reports each relative import for which `check` gives a message.
 *
 * @param {import('eslint').Rule.RuleContext} context
 * @param {(file: string) => string | undefined} check
 */
function onImports(context, check) {
  const { sourceCode, filename } = context;
  return {
    Program() {
      for (const { file, position } of importsOf(filename, sourceCode.text)) {
        const message = check(file);
        if (message) context.report({ message, loc: sourceCode.getLocFromIndex(position) });
      }
    },
  };
}

/** @type {(from: string, to: string, seen: Set<string>) => string[] | undefined} */
function wayBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from) || !existsSync(from)) return undefined;
  seen.add(from);
  for (const { file } of importsOf(from, readFileSync(from, 'utf8'))) {
    const rest = wayBetween(file, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** @type {(importer: string, text: string) => { file: string, position: number }[]} */
function importsOf(importer, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      file: resolve(dirname(importer), fileName.replace(/\.js$/, '.ts')),
      position: pos,
    }));
}
