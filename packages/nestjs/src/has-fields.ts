import { follow, treeAbove } from './field-tree.js';
import { infoDecorator, oncePerSelection } from './info-decorator.js';

/**
 * Injects `true` if all the paths are selected. A path is a string of dotted field names or a list
 * of names, and begins with the resolver's own field name.
 *
 * @example
 * ```ts
 * user(@HasFields('user.username', ['user', 'id']) wantsBoth: boolean) {}
 * ```
 */
export function HasFields(...paths: (string | readonly string[])[]): ParameterDecorator {
  const wanted = paths.map(namesIn);
  return infoDecorator(
    'HasFields',
    oncePerSelection((info) => {
      const tree = treeAbove(info);
      return wanted.every((names) => follow(tree, names));
    }),
  );
}

function namesIn(path: unknown, index: number): string[] {
  const parts: unknown[] = Array.isArray(path) ? path : [path];
  if (parts.every((part) => typeof part === 'string')) return parts.join('.').split('.');
  throw new TypeError(
    `Argument ${index + 1} of @HasFields() is not a path: write 'user.id' or ['user', 'id'].`,
  );
}
