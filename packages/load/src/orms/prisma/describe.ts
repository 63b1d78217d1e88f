import type { ModelDescription, RelationDescription } from '../../model/model.js';
import { readClient } from './internals.js';
import type { ClientField, ClientModel } from './internals.js';

/** A model's description, with what it takes to write queries for it. */
export interface PrismaModel extends ModelDescription {
  /** Its property of the client, as in `prisma.user`. */
  readonly delegate: string;
  /** Its name in the database. */
  readonly table: string;
  /** From `@@schema`. */
  readonly schema: string | undefined;
  readonly uniqueKeys: readonly (readonly string[])[];
  /** The columns of each `@@index`. */
  readonly indexes: readonly (readonly string[])[];
  /** The stored fields. Those of result extensions are only in `columns` or `hidden`. */
  readonly scalars: ReadonlyMap<string, Scalar>;
  readonly relations: readonly PrismaRelation[];
}

export interface Scalar {
  /** Its name in the database. */
  readonly column: string;
  /** As in the schema: `Int`, `DateTime`, or the name of an enum. */
  readonly type: string;
  /** `Timestamptz(6)`, for `@db.Timestamptz(6)`. */
  readonly nativeType: string | undefined;
  readonly isOptional: boolean;
  readonly isList: boolean;
  readonly isEnum: boolean;
}

export interface PrismaRelation extends RelationDescription {
  readonly isList: boolean;
  readonly isOptional: boolean;
  /** The target's field for the same relation, unless that is `@ignore`d. */
  readonly inverse: string | undefined;
  /** An implicit one, whose `from` and `to` are the two primary keys. Otherwise `from[i]` equals `to[i]`. */
  readonly isManyToMany: boolean;
}

/** The client's models, by name. */
export function readModels(prisma: object): ReadonlyMap<string, PrismaModel> {
  const models = new Map(readClient(prisma).map((model) => [model.name, model]));
  return new Map([...models].map(([name, model]) => [name, describeModel(model, models)]));
}

function describeModel(model: ClientModel, models: ReadonlyMap<string, ClientModel>): PrismaModel {
  const { name, delegate, table, schema, uniqueKeys, indexes, fields, computed, omitted } = model;
  const stored = fields.filter(isStored);
  // A result extension's field is absent unless it is selected, and loads what it needs itself.
  const all = [...stored.map((field) => field.name), ...computed];
  return {
    name,
    delegate,
    table,
    schema,
    uniqueKeys,
    indexes,
    columns: all.filter((column) => !omitted.includes(column)),
    hidden: all.filter((column) => omitted.includes(column)),
    key: keyOf(model),
    scalars: new Map(stored.map((field) => [field.name, describeScalar(field)])),
    relations: fields.flatMap((field) => {
      const target = field.relationName && models.get(field.type);
      return target ? describeRelation(model, field, target) : [];
    }),
  };
}

function describeScalar(field: ClientField): Scalar {
  const { name, dbName, type, nativeType, isOptional, isList, kind } = field;
  return { column: dbName ?? name, type, nativeType, isOptional, isList, isEnum: kind === 'enum' };
}

function describeRelation(
  model: ClientModel,
  field: ClientField,
  target: ClientModel,
): PrismaRelation {
  const { name, isList, isOptional, relationName, foreignKey: own } = field;
  const inverse = target.fields.find(
    (other) => other.relationName === relationName && other.type === model.name && other !== field,
  );
  const theirs = inverse?.foreignKey;
  const from = own?.fields ?? theirs?.references ?? keyOf(model) ?? [];
  const to = own?.references ?? theirs?.fields ?? keyOf(target) ?? [];
  return {
    name,
    target: target.name,
    inverse: inverse?.name,
    isList,
    isOptional,
    isManyToMany: isList && Boolean(inverse?.isList),
    from: from.filter((column) => storedField(model, column)),
    to: to.filter((column) => storedField(target, column)),
  };
}

/** Prisma identifies a row by its first unique key with no optional field. Ours must be selectable too. */
function keyOf(model: ClientModel): readonly string[] | undefined {
  const key = model.uniqueKeys.find((columns) =>
    columns.every((column) => storedField(model, column)?.isOptional === false),
  );
  // A view cannot declare a primary key, so its `id` may stand in. A table's would not be unique.
  return key ?? (model.isView ? undefined : []);
}

function storedField({ fields }: ClientModel, name: string): ClientField | undefined {
  return fields.find((field) => field.name === name && isStored(field));
}

function isStored({ kind, relationName }: ClientField): boolean {
  return !relationName && kind !== 'unsupported';
}
