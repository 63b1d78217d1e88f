import type { ModelDescription, RelationDescription } from '../../core/model.js';
import { readKeys } from './read-keys.js';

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
    // An implicit many-to-many relation has no foreign key on either side.
    const from = own?.fields ?? theirs?.references ?? keys.get(model)?.primaryKey ?? [];
    const to = own?.references ?? theirs?.fields ?? keys.get(target)?.primaryKey ?? [];
    return { name, target, from, to };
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
