// Looks at a user's `where` as Prisma's serializer does. What the condition means is left to Prisma.

const GROUPS = ['AND', 'OR', 'NOT'];

/** The properties that Prisma sends of an object of any class. A value, such as a date, has none. */
export function entriesOf(value: unknown): [string, unknown][] | undefined {
  if (!isObject(value) || ArrayBuffer.isView(value) || isFieldReference(value)) return undefined;
  const sent = hasToJson(value) ? value.toJSON() : value;
  if (!isObject(sent)) return undefined;
  const entries: [string, unknown][] = [];
  for (const name in sent) entries.push([name, sent[name]]);
  return entries;
}

export function findUndefined(where: unknown, path = 'where'): string | undefined {
  if (where === undefined) return path;
  for (const [name, value] of entriesOf(where) ?? []) {
    const found = findUndefined(value, `${path}.${name}`);
    if (found) return found;
  }
  return undefined;
}

export function countParameters(where: unknown): number {
  const values: unknown[] | undefined = Array.isArray(where)
    ? where
    : entriesOf(where)?.map(([, value]) => value);
  return values?.reduce<number>((sum, value) => sum + countParameters(value), 0) ?? 1;
}

/** Whether it has a part like `draft: false`. Only Prisma can tell whether any other is empty. */
export function isSurelyNotEmpty(where: unknown): boolean {
  return (entriesOf(where) ?? []).some(
    ([name, value]) => !GROUPS.includes(name) && value !== undefined && !isObject(value),
  );
}

/** As in `{ equals: prisma.post.fields.title }`. Some of its properties may be `undefined`. */
function isFieldReference(value: object): boolean {
  return (
    Object.getPrototypeOf(value) !== Object.prototype &&
    ['modelName', 'typeName', 'isList'].every((name) => name in value)
  );
}

function hasToJson(value: object): value is { toJSON(): unknown } {
  return 'toJSON' in value && typeof value.toJSON === 'function';
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
