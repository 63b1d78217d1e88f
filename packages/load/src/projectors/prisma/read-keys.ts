/** What only the text of a Prisma schema tells of a model. */
interface Keys {
  readonly primaryKey: readonly string[] | undefined;
  readonly foreignKeys: ReadonlyMap<string, { fields: string[]; references: string[] }>;
}

const STRINGS_AND_COMMENTS = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;
const MODELS = /\b(?:model|view)\s+(\w+)\s*\{([^}]*)\}/g;
const RELATIONS = /^\s*(\w+)[ \t].*@relation\(([^)]*\bfields\s*:[^)]*)\)/gm;

// Each captures a list of names. A list of one may have no brackets.
const FIELDS = /\bfields\s*:\s*(\[[^\]]*\]|\w+)/;
const REFERENCES = /\breferences\s*:\s*(\[[^\]]*\]|\w+)/;

/** Best first. A model with no primary key must have a unique field or index in its place. */
const KEYS = [
  /^\s*(\w+)[ \t].*\s@id\b/m,
  /@@id\((?:.*\bfields\s*:)?\s*(\[[^\]]*\]|\w+)/,
  /^\s*(\w+)[ \t]+\w+[ \t].*@unique\b/m,
  /@@unique\((?:.*\bfields\s*:)?\s*(\[[^\]]*\]|\w+)/,
];

/** By model. In a Prisma schema, each field and each block attribute is one line. */
export function readKeys(schema: string): Map<string, Keys> {
  const keys = new Map<string, Keys>();
  const code = schema.replace(STRINGS_AND_COMMENTS, '');
  for (const [, name = '', body = ''] of code.matchAll(MODELS)) {
    const foreignKeys = new Map(
      [...body.matchAll(RELATIONS)].map(([, field = '', args = '']) => [
        field,
        { fields: namesIn(args, FIELDS), references: namesIn(args, REFERENCES) },
      ]),
    );
    const primaryKey = KEYS.map((key) => namesIn(body, key)).find(({ length }) => length);
    keys.set(name, { primaryKey, foreignKeys });
  }
  return keys;
}

/** The names that the pattern captures, less their arguments, as in `id(sort: Desc)`. */
function namesIn(text: string, pattern: RegExp): string[] {
  const list = pattern.exec(text)?.[1] ?? '';
  return list.replace(/\([^)]*\)/g, '').match(/\w+/g) ?? [];
}
