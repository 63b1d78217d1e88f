// Reads Mongoose's schemas. A subdocument or a nested path is an embedded model, named by its path.
import type { ModelDescription, RelationDescription } from '../../model/model.js';
import { toList } from '../../model/settings.js';
import { hasGetter } from './internals.js';
import type { Connection, ListOptions, MongooseModel, Schema, SchemaType, Virtual } from './orm.js';

export interface Path {
  /** Its name in the database, which an alias such as `id` stands for. */
  readonly stored: string;
  /** For an array, the type of its items. */
  readonly type: SchemaType;
  /** Whether a document has several values of it: it is an array, or is inside one. */
  readonly isArray: boolean;
  readonly isHidden: boolean;
  /** Whether it has a getter, or is inside a subdocument that has one. */
  readonly hasGetter: boolean;
}

export interface ModelInfo {
  readonly description: ModelDescription;
  /** An embedded model has none. */
  readonly model: MongooseModel | undefined;
  /** The model whose documents hold it, and the path to it from there, with a dot at its end. */
  readonly holder: Holder;
  /** By column, with those of embedded models and discriminators. */
  readonly paths: Map<string, Path>;
  /** Those that compute a value from the document. */
  readonly virtuals: ReadonlyMap<string, Virtual>;
  /** By the name of a populated virtual. */
  readonly listOptions: ReadonlyMap<string, ListOptions>;
}

export type ModelInfos = ReadonlyMap<string, ModelInfo>;

interface Holder {
  readonly modelName: string;
  readonly prefix: string;
}

/** The paths of a schema that begin with `prefix`: all of them, or those of a nested path. */
interface Place {
  readonly name: string;
  readonly holder: Holder;
  readonly schema: Schema;
  readonly prefix: string;
  /** The schemas that hold this one. */
  readonly outer: readonly Schema[];
}

interface Embedded {
  readonly name: string;
  readonly place: Place;
  readonly isList: boolean;
}

export function readModels(connection: Connection): ModelInfos {
  const infos = new Map<string, ModelInfo>();
  const models = Object.values(connection.models);
  for (const model of models) {
    const { modelName: name, schema } = model;
    const holder = { modelName: name, prefix: '' };
    readPlace(connection, infos, { name, holder, schema, prefix: '', outer: [] }, model);
  }
  // A query on the base model selects its discriminators' paths too.
  for (const { modelName, baseModelName = '' } of models) {
    const base = infos.get(baseModelName)?.paths;
    for (const [name, path] of infos.get(modelName)?.paths ?? []) {
      if (!base?.has(name)) base?.set(name, path);
    }
  }
  return infos;
}

export function describe(infos: ModelInfos): ModelDescription[] {
  return [...infos.values()].map(({ description }) => ({
    ...description,
    // A virtual may be populated by a path that no schema lists, such as one inside a `Mixed`.
    relations: description.relations.filter(
      ({ target, from, to }) =>
        from.every((column) => hasColumn(infos, description.name, column)) &&
        to.every((column) => hasColumn(infos, target, column)),
    ),
  }));
}

function hasColumn(infos: ModelInfos, modelName: string, column: string): boolean {
  const { columns, hidden = [], relations } = (infos.get(modelName) as ModelInfo).description;
  const [name = '', ...rest] = column.split('.');
  const embedded = relations.find((relation) => relation.isEmbedded && relation.name === name);
  if (embedded) return !rest.length || hasColumn(infos, embedded.target, rest.join('.'));
  return columns.includes(column) || hidden.includes(column);
}

function readPlace(
  connection: Connection,
  infos: Map<string, ModelInfo>,
  place: Place,
  model?: MongooseModel,
): ModelInfo {
  const { schema, prefix } = place;
  const embedded = findEmbedded(place);
  const types = ownEntries(schema.paths, prefix).filter(
    ([name]) => !embedded.some((one) => one.name === name),
  );
  const paths = new Map(types.map(([name, type]) => [name, readPath(name, type)]));
  const hidden = types.filter(([, type]) => isHidden(type)).map(([name]) => name);
  for (const [alias, stored] of findAliases(place)) {
    const path = paths.get(stored);
    if (path) paths.set(alias, path);
    if (hidden.includes(stored)) hidden.push(alias);
  }
  const columns = [...paths.keys()].filter((name) => !hidden.includes(name));

  for (const { name, place: inner, isList } of embedded) {
    const type = schema.paths[prefix + name];
    for (const [column, path] of readPlace(connection, infos, inner).paths) {
      paths.set(`${name}.${column}`, {
        ...path,
        stored: `${name}.${path.stored}`,
        isArray: isList || path.isArray,
        hasGetter: path.hasGetter || (type !== undefined && hasGetter(type)),
      });
    }
  }

  const virtuals = ownEntries(schema.virtuals, prefix).filter(([name]) => !paths.has(name));
  const populated = virtuals.flatMap(([name, virtual]) =>
    describeVirtual(connection, name, virtual),
  );
  const discriminatorKey = prefix ? undefined : schema.discriminatorMapping?.key;
  const description: ModelDescription = {
    name: place.name,
    columns,
    hidden,
    key: model ? ['_id'] : [],
    required: discriminatorKey ? [discriminatorKey] : [],
    bases: model?.baseModelName ? [model.baseModelName] : [],
    relations: [
      ...types.flatMap(([name, type]) => describeRef(connection, name, type)),
      ...populated,
      ...embedded.map(({ name, place: { name: target }, isList }) => {
        return { name, target, from: [], to: [], isEmbedded: true, isList };
      }),
    ],
  };
  const info: ModelInfo = {
    description,
    model,
    holder: place.holder,
    paths,
    virtuals: new Map(virtuals.filter(([, { options }]) => !options.localField)),
    listOptions: new Map(
      virtuals.map(([name, { options }]) => [name, readListOptions(options, options.options)]),
    ),
  };
  infos.set(place.name, info);
  return info;
}

/** The entries that are directly beneath the prefix, by their last name. */
function ownEntries<Value>(
  all: Readonly<Record<string, Value>>,
  prefix: string,
): [string, Value][] {
  return Object.entries(all)
    .filter(([path]) => path.startsWith(prefix) && !path.includes('.', prefix.length))
    .map(([path, value]) => [path.slice(prefix.length), value]);
}

function findEmbedded({ name: owner, holder, schema, prefix, outer }: Place): Embedded[] {
  const names = Object.keys(schema.paths)
    .filter((path) => path.startsWith(prefix))
    .map((path) => path.slice(prefix.length).split('.')[0] as string);
  return [...new Set(names)].flatMap((name): Embedded[] => {
    const type = schema.paths[prefix + name];
    const inner = {
      name: `${owner}.${name}`,
      holder: { ...holder, prefix: `${holder.prefix}${name}.` },
      schema,
      prefix: `${prefix}${name}.`,
      outer,
    };
    if (!type) return [{ name, place: inner, isList: false }];

    const holders = [...outer, schema];
    // These stay one column, which is loaded whole: its paths are hidden, endless or not known.
    if (!type.schema || isHidden(type) || holders.includes(type.schema)) return [];
    if (type.schema.discriminators || !Object.keys(type.schema.paths).length) return [];
    const place = { ...inner, schema: type.schema, prefix: '', outer: holders };
    return [{ name, place, isList: type.instance === 'Array' }];
  });
}

function findAliases({ schema, prefix }: Place): [alias: string, stored: string][] {
  const aliases = ownEntries(schema.aliases, prefix)
    .filter(([, path]) => path.startsWith(prefix))
    .map(([alias, path]): [string, string] => [alias, path.slice(prefix.length)]);
  const hasIdGetter = !prefix && schema.options.id !== false && !schema.paths['id'];
  return hasIdGetter ? [['id', '_id'], ...aliases] : aliases;
}

function readPath(stored: string, type: SchemaType): Path {
  const item = itemTypeOf(type);
  return {
    stored,
    type: item,
    isArray: type.instance === 'Array',
    isHidden: isHidden(type),
    hasGetter: hasGetter(type) || hasGetter(item),
  };
}

function itemTypeOf(type: SchemaType): SchemaType {
  const item =
    type.instance === 'Array' && !type.schema && (type.embeddedSchemaType ?? type.caster);
  return item || type;
}

function isHidden(type: SchemaType): boolean {
  return type.options.select === false || itemTypeOf(type).options.select === false;
}

/** The path is both the column that holds the ids and the relation that they lead to. */
function describeRef(
  connection: Connection,
  name: string,
  type: SchemaType,
): RelationDescription[] {
  const target = findTarget(connection, type.options.ref ?? itemTypeOf(type).options.ref);
  if (!target) return [];
  const isList = type.instance === 'Array';
  return [
    { name, target: target.modelName, from: [name], to: ['_id'], needsJoinColumns: true, isList },
  ];
}

function describeVirtual(
  connection: Connection,
  name: string,
  { options: { ref, localField, foreignField, justOne, count = false } }: Virtual,
): RelationDescription[] {
  const target = findTarget(connection, ref);
  if (!target || [localField, foreignField].some((field) => typeof field === 'function')) return [];
  const [from, to] = [toList(localField as string), toList(foreignField as string)];
  const isList = count || !justOne;
  return [
    { name, target: target.modelName, from, to, needsJoinColumns: true, isList, isCount: count },
  ];
}

/** A `ref` that is a function may choose another model for each document, so it has no one target. */
function findTarget({ models }: Connection, ref: unknown): MongooseModel | undefined {
  return Object.values(models).find((model) => model === ref || model.modelName === ref);
}

/** Mongoose takes these on the virtual itself, and in its `options`. */
export function readListOptions(own: ListOptions, inner: ListOptions | undefined): ListOptions {
  const given = Object.entries(own).filter(([, value]) => value != null);
  return { ...inner, ...Object.fromEntries(given) };
}
