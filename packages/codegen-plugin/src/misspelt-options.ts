import { distance } from 'fastest-levenshtein';
import { OPTION_NAMES } from './read-config.js';

/** No other plugin has these, so a near miss in a shared `config` is meant for this one. */
const UNSHARED_OPTIONS = ['typesModule', 'runtimeModule', 'accessorsFor', 'strictSelections'];

const MAX_TYPOS = 2;

/**
 * Returns a warning for each key that looks like a misspelling of an option. It is not an error,
 * because one `config` serves every plugin of an output.
 *
 * @param ownOptions The keys on this plugin's own entry, which no other plugin sees.
 */
export function misspeltOptions(config: object, ownOptions: readonly string[]): string[] {
  return Object.keys(config).flatMap((key) => {
    if (OPTION_NAMES.includes(key)) return [];
    const candidates = ownOptions.includes(key) ? OPTION_NAMES : UNSHARED_OPTIONS;
    const typos = (option: string): number => distance(key.toLowerCase(), option.toLowerCase());
    const [nearest] = candidates.toSorted((a, b) => typos(a) - typos(b));
    if (nearest === undefined || typos(nearest) > MAX_TYPOS) return [];
    return `@graphql-selected/codegen-plugin ignores the unknown option "${key}". Did you mean "${nearest}"?`;
  });
}
