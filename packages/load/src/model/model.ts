/** An ORM adapter's description of one model. Names are the ORM's, not the database's. */
export interface ModelDescription {
  readonly name: string;
  /** The columns that the ORM loads by default. */
  readonly columns: readonly string[];
  /** The columns that the ORM loads only when they are named. */
  readonly hidden?: readonly string[];
  readonly relations: readonly RelationDescription[];
  /** The primary key. If the ORM has none, as for a view, a column named `id` is used. */
  readonly key: readonly string[] | undefined;
  /** The columns without which the ORM cannot build a row, whatever the mapping's `key`. */
  readonly required?: readonly string[];
  /** The models whose table it inherits. */
  readonly bases?: readonly string[];
}

export interface RelationDescription {
  readonly name: string;
  readonly target: string;
  /** The join columns on this side. Each may be a path. */
  readonly from: readonly string[];
  /** The join columns on the target's side. Each may be a path. */
  readonly to: readonly string[];
  /** Whether the rows are matched up in JavaScript, which needs the join columns of both sides. */
  readonly needsJoinColumns?: boolean;
  /** Whether the target is a group of this model's own columns. */
  readonly isEmbedded?: boolean;
  /** Whether the ORM loads it by default, so that any resolver may count on it. */
  readonly isEager?: boolean;
  readonly isList?: boolean;
  /** Whether its value is the number of related rows, and not the rows. */
  readonly isCount?: boolean;
}

/** A description, with every name in it resolved. */
export interface Model {
  readonly name: string;
  readonly columns: ReadonlySet<string>;
  readonly hidden: ReadonlySet<string>;
  readonly relations: Map<string, Relation>;
  /** What to load for a field that is named after a visible column or a relation. */
  readonly fields: Map<string, FieldRule>;
  readonly bases: readonly string[];
  key: readonly ColumnPath[];
  required: readonly ColumnPath[];
}

export interface Relation {
  readonly name: string;
  readonly target: Model;
  readonly needsJoinColumns: boolean;
  readonly isEmbedded: boolean;
  readonly isEager: boolean;
  readonly isList: boolean;
  readonly isCount?: boolean;
  from: readonly ColumnPath[];
  to: readonly ColumnPath[];
}

/** What one field needs. */
export interface FieldRule {
  readonly columns: readonly ColumnPath[];
  /** The relations that lead to the field's rows; none if it only reads columns. */
  readonly relations: readonly Relation[];
}

/** A column of a model, or of the model that some of its relations lead to. */
export interface ColumnPath {
  readonly through: readonly Relation[];
  readonly column: string;
}

const RELATION_DEFAULTS = {
  needsJoinColumns: false,
  isEmbedded: false,
  isEager: false,
  isList: false,
};

/** Each pass needs the one before it done for all models, since they refer to each other. */
export function buildModels(descriptions: readonly ModelDescription[]): ReadonlyMap<string, Model> {
  const pairs = descriptions.map((description) => ({
    description,
    model: withoutRelations(description),
  }));
  const models = new Map(pairs.map(({ model }) => [model.name, model]));

  const joins = pairs.flatMap(({ description, model }) =>
    description.relations.map(({ name, from, to, ...rest }) => {
      const where = `${model.name}.${name}`;
      const target = models.get(rest.target);
      if (!target) throw unknownName(where, `there is no model "${rest.target}"`, models.keys());
      const relation: Relation = { ...RELATION_DEFAULTS, ...rest, name, target, from: [], to: [] };
      model.relations.set(name, relation);
      model.fields.set(name, { columns: [], relations: [relation] });
      return { model, relation, from, to, where };
    }),
  );
  for (const { model, relation, from, to, where } of joins) {
    relation.from = resolveColumns(model, from, where);
    relation.to = resolveColumns(relation.target, to, where);
  }
  for (const { description, model } of pairs) {
    const key = description.key ?? (model.columns.has('id') ? ['id'] : []);
    model.key = resolveColumns(model, key, model.name);
    model.required = resolveColumns(model, description.required ?? [], model.name);
  }
  return models;
}

/** `where` names the part of the mapping that an error should point to. */
export function resolveColumns(
  model: Model,
  paths: readonly string[],
  where: string,
): ColumnPath[] {
  return paths.flatMap((path) => resolveColumn(model, path, where));
}

/** The steps of a path such as `postTags.tag`. */
export function resolveRelations(model: Model, path: string, where: string): Relation[] {
  let from = model;
  return path.split('.').map((name) => {
    const relation = relationNamed(from, name, where);
    from = relation.target;
    return relation;
  });
}

/** Whether a row of one model can be a row of the other. */
export function areRelated(one: Model, other: Model): boolean {
  return one === other || one.bases.includes(other.name) || other.bases.includes(one.name);
}

export function unknownName(where: string, problem: string, choices: Iterable<string>): Error {
  const names = [...choices];
  const fix = names.length ? `Choose from: ${names.join(', ')}.` : 'It has none.';
  return new Error(`${where}: ${problem}. ${fix}`);
}

function withoutRelations({ name, columns, hidden, bases = [] }: ModelDescription): Model {
  return {
    name,
    columns: new Set(columns),
    hidden: new Set(hidden),
    relations: new Map(),
    fields: new Map(
      columns.map((column) => [column, { columns: [{ through: [], column }], relations: [] }]),
    ),
    bases,
    key: [],
    required: [],
  };
}

/** An embedded object stands for all its columns. */
function resolveColumn(model: Model, path: string, where: string): ColumnPath[] {
  if (model.columns.has(path) || model.hidden.has(path)) return [{ through: [], column: path }];

  const [name = '', ...rest] = path.split('.');
  if (!rest.length && !model.relations.get(name)?.isEmbedded) {
    if (model.relations.has(name)) {
      throw new Error(
        `${where}: "${name}" is a relation of ${model.name}, not a column. Name one of its columns, as in "${name}.id", or declare { relation: '${name}' }.`,
      );
    }
    throw unknownName(where, `${model.name} has no column "${name}"`, columnNames(model));
  }
  const relation = relationNamed(model, name, where);
  const beneath = rest.length ? [rest.join('.')] : columnNames(relation.target);
  return resolveColumns(relation.target, beneath, where).map(({ through, column }) => ({
    through: [relation, ...through],
    column,
  }));
}

function columnNames({ columns, relations }: Model): string[] {
  const embedded = [...relations.values()].filter(({ isEmbedded }) => isEmbedded);
  return [...columns, ...embedded.map(({ name }) => name)];
}

function relationNamed(model: Model, name: string, where: string): Relation {
  const relation = model.relations.get(name);
  if (relation) return relation;
  throw unknownName(where, `${model.name} has no relation "${name}"`, model.relations.keys());
}
