// Reads what a Prisma client knows only from the text of its schema.

export interface ModelText {
  readonly isView: boolean;
  /** From `@@schema`. */
  readonly schema: string | undefined;
  readonly fields: ReadonlyMap<string, FieldText>;
  /** The primary key and the unique constraints, in the order in which Prisma prefers them. */
  readonly uniqueKeys: readonly (readonly string[])[];
  /** The columns of each `@@index`. */
  readonly indexes: readonly (readonly string[])[];
}

export interface FieldText {
  readonly isOptional: boolean;
  readonly isList: boolean;
  /** `Timestamptz(6)`, for `@db.Timestamptz(6)`. */
  readonly nativeType: string | undefined;
  /** On the side of a relation that holds it. */
  readonly foreignKey: { readonly fields: string[]; readonly references: string[] } | undefined;
}

/** It captures `@@schema("…"`, whose string is the only one that is needed. */
const STRINGS_AND_COMMENTS = /(@@schema\(\s*"[^"\n]*")|"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;
const MODELS = /(?<!\S)(model|view)\s+([^\s{]+)\s*\{([^]*?)^[ \t]*\}/gm;
const SCHEMA = /@@schema\(\s*"(.*)"/;
const FIELD_LINES = /^[ \t]*([^\s@]+)[ \t]+[^\s@?[]+[ \t]*(\?|\[\])?(.*)/gm;
// The prefix is the name of the datasource, which is usually `db`.
const NATIVE_TYPE = /@\w+\.(\w+(?:\([^)]*\))?)/;

// Each captures a list of names. A list of one may have no brackets.
const FIELDS = /\bfields\s*:\s*(\[[^\]]*\]|[^\s,)]+)/;
const REFERENCES = /\breferences\s*:\s*(\[[^\]]*\]|[^\s,)]+)/;

/** Best first. */
const UNIQUE_KEYS = [
  /^[ \t]*([^\s@]+)[ \t].*@id\b.*/gm,
  /@@id\((?:.*\bfields\s*:)?\s*(\[[^\]]*\]|[^\s,()]+).*/g,
  /^[ \t]*([^\s@]+)[ \t].*@unique\b.*/gm,
  /@@unique\((?:.*\bfields\s*:)?\s*(\[[^\]]*\]|[^\s,()]+).*/g,
];
const INDEXES = /@@index\((?:.*\bfields\s*:)?\s*(\[[^\]]*\]|[^\s,()]+).*/g;
/** Such an index is unique among some rows only. */
const PARTIAL_INDEX = /\bwhere\s*:/;

/** By model. In a Prisma schema, each field and each block attribute is one line. */
export function readSchema(schema: string): Map<string, ModelText> {
  const code = schema.replace(STRINGS_AND_COMMENTS, '$1');
  return new Map(
    [...code.matchAll(MODELS)].map(([, keyword, name = '', body = '']) => [
      name,
      {
        isView: keyword === 'view',
        schema: SCHEMA.exec(body)?.[1],
        fields: readFields(body),
        uniqueKeys: UNIQUE_KEYS.flatMap((pattern) => readIndexes(body, pattern)),
        indexes: readIndexes(body, INDEXES),
      },
    ]),
  );
}

function readFields(body: string): Map<string, FieldText> {
  return new Map(
    [...body.matchAll(FIELD_LINES)].map(([, name = '', modifier, attributes = '']) => {
      const fields = namesIn(FIELDS.exec(attributes)?.[1]);
      const references = namesIn(REFERENCES.exec(attributes)?.[1]);
      const field: FieldText = {
        isOptional: modifier === '?',
        isList: modifier === '[]',
        nativeType: NATIVE_TYPE.exec(attributes)?.[1],
        foreignKey: fields.length ? { fields, references } : undefined,
      };
      return [name, field];
    }),
  );
}

function readIndexes(body: string, pattern: RegExp): string[][] {
  return [...body.matchAll(pattern)]
    .filter(([line]) => !PARTIAL_INDEX.test(line))
    .map(([, list]) => namesIn(list));
}

/** The names in a list, less their arguments, as in `id(sort: Desc)`. */
function namesIn(list = ''): string[] {
  return list.replace(/\([^)]*\)/g, '').match(/[^\s,[\]]+/g) ?? [];
}
