// Fails if a bundle of `accessor`, which is what generated code imports, outgrows its limit.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const LIMIT = 8 * 1024;

/** @type {(exported: string) => number} */
const gzippedSize = (exported) => {
  const [bundle] = buildSync({
    stdin: {
      contents: `export ${exported} from '@graphql-selected/runtime';`,
      resolveDir: fileURLToPath(new URL('..', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    external: ['graphql'],
    write: false,
  }).outputFiles;
  if (!bundle) throw new Error('esbuild wrote no bundle.');
  return gzipSync(bundle.contents, { level: 9 }).length;
};

const size = gzippedSize('{ accessor }');
console.log(`accessor: ${size} bytes minified and gzipped, of ${LIMIT} allowed`);
console.log(`selectionOf: ${gzippedSize('{ selectionOf }')} bytes`);
console.log(`with every helper: ${gzippedSize('*')} bytes`);
if (size > LIMIT) {
  console.error(`The bundle is ${size - LIMIT} bytes too large.`);
  process.exit(1);
}
