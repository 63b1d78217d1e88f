import {
  areRelated,
  buildModels,
  resolveColumns,
  resolveRelations,
  unknownName,
} from '../model/model.js';
import type { ColumnPath, FieldRule, Model, ModelDescription, Relation } from '../model/model.js';
import { refuseOtherKeys, toList } from '../model/settings.js';

/** A mapping as it arrives at run time. `Mapping` in `types.ts` is the same with checked names. */
export type UntypedMapping = Readonly<Record<string, UntypedTypeMapping | undefined>>;

export interface UntypedTypeMapping {
  readonly model?: string | undefined;
  readonly key?: string | readonly string[] | undefined;
  readonly fields?: Readonly<Record<string, UntypedDeclaration | undefined>> | undefined;
}

interface UntypedDeclaration {
  readonly columns?: readonly string[];
  readonly relation?: string;
}

/** A GraphQL type that is tied to a model. */
export interface MappedType {
  readonly name: string;
  readonly model: Model;
  readonly key: readonly ColumnPath[];
  /** Those that the mapping declares. */
  readonly fields: ReadonlyMap<string, FieldRule>;
}

/** Finds the GraphQL type of this name, if it is listed or has a model of its own name. */
export type FindType = (typeName: string) => MappedType | undefined;

/** Checks every name in the mapping against the models. */
export function resolveMapping(
  descriptions: readonly ModelDescription[],
  mapping: UntypedMapping,
  modelNamesFor: (typeName: string) => readonly string[] = (typeName) => [typeName],
): FindType {
  const models = buildModels(descriptions);
  const ownModel = (typeName: string): Model | undefined =>
    modelNamesFor(typeName).flatMap((name) => models.get(name) ?? [])[0];

  const types = new Map<string, MappedType | null>();
  for (const [name, listed] of Object.entries(mapping)) {
    if (!listed) continue;
    refuseOtherKeys(listed, ['model', 'key', 'fields'], name);
    const model = listed.model === undefined ? ownModel(name) : models.get(listed.model);
    if (!model) {
      const problem = `there is no model "${listed.model ?? name}", so name one in \`model\``;
      throw unknownName(name, problem, models.keys());
    }
    types.set(name, resolveType(name, model, listed));
  }

  return (name) => {
    let type = types.get(name);
    if (type === undefined) {
      const model = ownModel(name);
      type = model ? resolveType(name, model, {}) : null;
      types.set(name, type);
    }
    return type ?? undefined;
  };
}

/** Whether the rows that a relation leads to can be of the type. One with no model takes any. */
export function fits(type: MappedType | undefined, { target, isEmbedded }: Relation): boolean {
  return !type || isEmbedded || areRelated(type.model, target);
}

function resolveType(name: string, model: Model, listed: UntypedTypeMapping): MappedType {
  const key =
    listed.key === undefined ? model.key : resolveColumns(model, toList(listed.key), `${name}.key`);
  const fields = new Map<string, FieldRule>();
  for (const [field, declared] of Object.entries(listed.fields ?? {})) {
    if (declared) fields.set(field, resolveDeclaration(model, declared, `${name}.${field}`));
  }
  return { name, model, key, fields };
}

function resolveDeclaration(model: Model, declared: UntypedDeclaration, where: string): FieldRule {
  const { columns, relation } = declared;
  const isValid = columns === undefined ? typeof relation === 'string' : Array.isArray(columns);
  if (!isValid) {
    throw new TypeError(`${where}: declare a field as { columns: ['…'] } or { relation: '…' }.`);
  }
  refuseOtherKeys(declared, ['columns', 'relation'], where);
  return {
    columns: resolveColumns(model, columns ?? [], where),
    relations: relation === undefined ? [] : resolveRelations(model, relation, where),
  };
}
