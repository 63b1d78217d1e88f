// Runs what was compiled, and prints the results with what Node had to load for them.
import { readFileSync } from 'node:fs';
import { Session } from 'node:inspector';
import { fileURLToPath } from 'node:url';

/** Every installed file that is loaded so far. Only the inspector sees both ESM and CommonJS. */
function loadedFiles() {
  const urls = new Set();
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.add(params.url));
  session.post('Debugger.enable');
  session.disconnect();
  return [...urls].filter((url) => /^file:.*\/node_modules\//.test(url));
}

const packageOf = (url) => /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(url)[1];
const isOurs = (url) => packageOf(url).includes('graphql-selected');
const holdsRuntime = (url) =>
  /^(?:function|const|var) selectionOf\b/m.test(readFileSync(fileURLToPath(url), 'utf8'));

const sdl = readFileSync('schema.graphql', 'utf8');
const resolved = await (await import('./out/resolver.js')).main(sdl);
const othersNeeded = [
  ...new Set(
    loadedFiles()
      .filter((url) => !isOurs(url))
      .map(packageOf),
  ),
];

const columns = await (await import('./out/integrations.js')).columnsLoaded(sdl);
const projected = (await import('./out/projectors.js')).columnsProjected(sdl);
const loaded = await (await import('./out/loader.js')).loaded(sdl);
await import('./out/entry-points.js');
const copiesOfRuntime = loadedFiles().filter(isOurs).filter(holdsRuntime).length;

console.log(
  JSON.stringify({ ...resolved, othersNeeded, columns, projected, loaded, copiesOfRuntime }),
);
