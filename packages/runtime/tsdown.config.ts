import { transformSync } from 'esbuild';
import { packageBuild } from '../../tsdown.base.ts';

// Properties of plans and caches, which no user and no graphql object ever sees. A user's minifier
// cannot know that, so the build shortens them. The tests run on what it writes.
const internalNames = `possible facts sources level shared owner request cache isObject parent
  possibleTypes implementations returns isCombined attribution levels budget older guards mayRepeat
  node field plan caches child constant copy factsByField factsByType matched needsValue objects
  selectionsByLevel steps uses variable calls inputs`.split(/\s+/);

// Any distinct letters do. This order compresses a little better than most.
const letters = 'eunapiJrvtmkSsfcMHUTdxlKQjwRoGPEybAhIg';
const mangleCache = Object.fromEntries(internalNames.map((name, index) => [name, letters[index]]));
const mangleProps = new RegExp(`^(${internalNames.join('|')})$`);

export default {
  ...packageBuild({ index: 'src/index.ts', testing: 'src/testing/index.ts' }),
  plugins: [
    {
      name: 'shorten-internal-names',
      renderChunk: (code: string, { fileName }: { fileName: string }) =>
        fileName.endsWith('js') ? transformSync(code, { mangleProps, mangleCache }).code : null,
    },
  ],
};
