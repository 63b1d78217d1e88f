import type { ModelDescription, RelationDescription } from '../../core/model.js';

/** What the projector reads of a Prisma client. Prisma has no public API for any of it. */
export interface Client {
  readonly _runtimeDataModel: { readonly models: Readonly<Record<string, Model>> };
  readonly _engineConfig?: { readonly inlineSchema?: string };
  readonly _globalOmit?: Readonly<Record<string, Readonly<Record<string, boolean>>>>;
  readonly _extensions?: { getAllComputedFields(model: string): object | undefined };
}

interface Model {
  readonly fields: readonly Field[];
}

interface Field {
  readonly name: string;
  readonly kind: string;
  readonly type: string;
  readonly relationName?: string;
}

/** What only the schema's text tells of a model. */
interface Keys {
  readonly primaryKey: readonly string[] | undefined;
  readonly foreignKeys: ReadonlyMap<string, { fields: string[]; references: string[] }>;
}

export function describe(client: Client): ModelDescription[] {
  const { models } = client._runtimeDataModel;
  const keys = readKeys(client._engineConfig?.inlineSchema ?? '');

  function describeRelation(model: string, columns: string[], field: Field): RelationDescription {
    const { name, type: target, relationName } = field;
    // Where the schema does not tell, any column may be the link.
    if (!keys.has(model)) return { name, target, from: columns, to: [] };

    const inverse = models[target]?.fields.find(
      (other) => other.relationName === relationName && other !== field,
    );
    const own = keys.get(model)?.foreignKeys.get(name);
    const theirs = inverse && keys.get(target)?.foreignKeys.get(inverse.name);
    const from = own?.fields ?? theirs?.references ?? [];
    return { name, target, from, to: own?.references ?? theirs?.fields ?? [] };
  }

  return Object.entries(models).map(([name, { fields }]) => {
    const omitted = client._globalOmit?.[name.charAt(0).toLowerCase() + name.slice(1)] ?? {};
    const stored = fields
      .filter(({ kind, relationName }) => !relationName && kind !== 'unsupported')
      .map((field) => field.name);
    // A result extension's field is absent unless it is selected, and loads what it needs itself.
    const all = [...stored, ...Object.keys(client._extensions?.getAllComputedFields(name) ?? {})];
    const columns = all.filter((column) => !omitted[column]);
    return {
      name,
      columns,
      hidden: all.filter((column) => omitted[column]),
      key: keys.get(name)?.primaryKey,
      relations: fields
        .filter(({ relationName, type }) => relationName && models[type])
        .map((field) => describeRelation(name, columns, field)),
    };
  });
}

/** In a Prisma schema, each field and each block attribute is one line. */
function readKeys(schema: string): Map<string, Keys> {
  const code = schema.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g, '');
  const keys = new Map<string, Keys>();
  for (const [, name = '', body = ''] of code.matchAll(/\b(?:model|view)\s+(\w+)\s*\{([^}]*)\}/g)) {
    const single = listAfter(/^\s*(\w+)\s.*\s@id\b/m, body);
    const compound = listAfter(/@@id\([^[]*\[([^\]]*)/, body);
    const foreignKeys = [...body.matchAll(/^\s*(\w+)\s.*@relation\(([^)]*\bfields\s*:[^)]*)\)/gm)];
    keys.set(name, {
      primaryKey: [single, compound].find(({ length }) => length),
      foreignKeys: new Map(
        foreignKeys.map(([, field = '', args = '']) => [
          field,
          {
            fields: listAfter(/\bfields\s*:\s*\[?([^\]]*)/, args),
            references: listAfter(/\breferences\s*:\s*\[?([^\]]*)/, args),
          },
        ]),
      ),
    });
  }
  return keys;
}

/** The names in the list that the pattern captures, less their arguments, as in `id(sort: Desc)`. */
function listAfter(pattern: RegExp, text: string): string[] {
  const list = pattern.exec(text)?.[1] ?? '';
  return list.replace(/\([^)]*\)/g, '').match(/\w+/g) ?? [];
}
