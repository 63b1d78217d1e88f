import { transformSync } from 'esbuild';
import { packageBuild } from '../../tsdown.base.ts';

// The bundle has a size limit (scripts/check-size.js). For its sake the source imports graphql as one
// namespace, and the build shortens the code.

// Properties of plans and caches, which no user and no graphql object ever sees.
const internalNames = `possible facts sources level shared owner request cache isObject parent
  possibleTypes returns isCombined attribution levels budget older guard mayRepeat
  node field plan caches child constant copy factsByField factsByType matched needsValue objects
  selectionsBySlot steps uses variable seenIn inputs parts slots slot askedAs nextField
  graphqlType argument`.split(/\s+/);

// Any distinct letters do, one for each name. This order compresses a little better than most.
const letters = 'ragsJnQteDohPGwipMSuOmHIARzTvKUkblFxfLyEXcdq';
const mangleCache = Object.fromEntries(internalNames.map((name, index) => [name, letters[index]]));
const mangleProps = new RegExp(`^(${internalNames.join('|')})$`);

/**
 * What a user's minifier cannot know to be safe: the internal names are ours alone, and no top-level
 * function is constructed, or called before its declaration. The tests run on what this writes.
 */
function shorten(code: string): string {
  const arrows = code.replace(/^function (\w+)(\(.*\)) \{$/gm, 'const $1 = $2 => {');
  return transformSync(arrows, { mangleProps, mangleCache }).code;
}

export default {
  ...packageBuild({ index: 'src/index.ts', testing: 'src/testing/index.ts' }),
  plugins: [
    {
      name: 'shorten',
      renderChunk: (code: string, { fileName }: { fileName: string }) =>
        fileName.endsWith('js') ? shorten(code) : null,
    },
  ],
};
