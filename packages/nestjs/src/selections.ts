import { sizeGuard } from '@graphql-selected/runtime';
import type { SizeLimits } from '@graphql-selected/runtime';
import { follow, treeAbove, treeAnywhere } from './field-tree.js';
import type { FieldTree } from './field-tree.js';
import { infoDecorator, oncePerSelection } from './info-decorator.js';
import { expand, WILDCARDS } from './wildcards.js';
import type { Wildcard } from './wildcards.js';

/**
 * A field for `@Selections` to look for, and what to list if it is selected.
 *
 * @example
 * ```ts
 * const posts: FieldSelections = { field: 'posts', selector: 'articles', selections: ['*.'] };
 * ```
 */
export interface FieldSelections {
  /** A field name, a dotted path or a wildcard. */
  field: string;
  /** The text to list for the field. Without it, the field itself is not listed. */
  selector?: string | undefined;
  /** What to look for beneath the field. */
  selections?: readonly (string | FieldSelections)[] | undefined;
}

/** An item of the decorator's lists, checked and with its path split. */
interface Rule {
  readonly names: readonly string[];
  readonly wildcard: Wildcard | undefined;
  readonly selector: string | undefined;
  readonly beneath: readonly Rule[];
}

/**
 * Injects the list of the given fields that are selected, in the order given.
 *
 * @param parent - The path that `fields` are beneath, beginning with the resolver's own field name.
 * Or a list that holds whole paths, and then `fields` and `withParent` are not used.
 * @param fields - Names, dotted paths, `{ field, selector, selections }`, and the wildcards `*`
 * (fields), `*.` (leaves), `**` (fields with subfields), and `*.*` and `**.**` (at every depth).
 * @param withParent - Whether to put `parent` in front of each name and path in `fields`.
 * @param limits - Where to stop with `SELECTION_TOO_LARGE`.
 *
 * @example
 * ```ts
 * // { user { id posts { title } } } gives ['posts'] and ['id']
 * user(
 *   @Selections('user', ['posts', 'profile']) relations: string[],
 *   @Selections('user', ['*.']) columns: string[],
 * ) {}
 * ```
 */
export function Selections(
  parent: string | readonly (string | FieldSelections)[],
  fields?: readonly (string | FieldSelections)[],
  withParent = false,
  limits?: SizeLimits,
): ParameterDecorator {
  const rules = topRules(parent, fields, withParent);
  // A bad limit fails as the class loads, not on the first request.
  sizeGuard(limits);

  const read = oncePerSelection((info) => {
    const top = treeAbove(info, limits);
    return list(rules, top, (names) => {
      const [first = '', ...rest] = names;
      return first === info.fieldName
        ? follow(top, names)
        : follow(treeAnywhere(info, first, limits), rest);
    });
  });
  // Each call gets its own list, because resolvers add to it.
  return infoDecorator('Selections', (info) => [...read(info)]);
}

function list(
  rules: readonly Rule[],
  parent: FieldTree,
  locate = (names: readonly string[]): FieldTree | undefined => follow(parent, names),
): string[] {
  return rules.flatMap(({ names, wildcard, selector, beneath }) => {
    if (wildcard) return expand(wildcard, parent);
    const field = locate(names);
    return field ? [...(selector ? [selector] : []), ...list(beneath, field)] : [];
  });
}

function topRules(parent: unknown, fields: unknown, withParent: boolean): Rule[] {
  if (typeof parent !== 'string') return rulesOf(parent, 'The first argument');
  const beneath = rulesOf(fields, 'The second argument', withParent ? `${parent}.` : '');
  if (!parent) return beneath;
  return [{ names: parent.split('.'), wildcard: WILDCARDS.get(parent), selector: '', beneath }];
}

function rulesOf(items: unknown, where: string, prefix = ''): Rule[] {
  if (!Array.isArray(items)) {
    throw new TypeError(
      `${where} of @Selections() must be a list, as in @Selections('user', ['posts']).`,
    );
  }
  return items.map((item: unknown) => {
    const { field, selector, selections } = (
      typeof item === 'string' ? { field: item, selector: prefix + item } : (item ?? {})
    ) as Record<keyof FieldSelections, unknown>;
    if (typeof field !== 'string' || (selector !== undefined && typeof selector !== 'string')) {
      throw new TypeError(
        `${where} of @Selections() holds ${JSON.stringify(item)}: write 'posts' or { field: 'posts', selector: 'articles' }.`,
      );
    }
    const beneath = rulesOf(selections ?? [], `The "selections" under "${field}"`);
    return { names: field.split('.'), wildcard: WILDCARDS.get(field), selector, beneath };
  });
}
