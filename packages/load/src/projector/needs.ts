import type { ColumnPath, Model, Relation } from '../model/model.js';

/**
 * What to load of one model. Each projection gets its own, so a subpath may hand any part of it
 * to an ORM that changes its options in place.
 */
export interface Needs {
  readonly model: Model;
  readonly columns: Record<string, true>;
  readonly relations: RelationNeeds[];
  /** Whether some resolver may read anything that the ORM loads by default. */
  isWhole: boolean;
}

export interface RelationNeeds {
  readonly relation: Relation;
  readonly needs: Needs;
}

export function createNeeds(model: Model): Needs {
  const needs: Needs = { model, columns: {}, relations: [], isWhole: false };
  addColumns(needs, model.required);
  return needs;
}

export function copyNeeds({ model, columns, relations, isWhole }: Needs): Needs {
  return {
    model,
    columns: { ...columns },
    relations: relations.map(({ relation, needs }) => ({ relation, needs: copyNeeds(needs) })),
    isWhole,
  };
}

export function addColumns(needs: Needs, paths: readonly ColumnPath[]): void {
  for (const { through, column } of paths) {
    const owner = through.length ? through.reduce(passThrough, needs) : needs;
    owner.columns[column] = true;
  }
}

/** What the ORM would load if it were given no options. */
export function addEveryColumn(needs: Needs, followed: readonly Relation[] = []): void {
  needs.isWhole = true;
  for (const column of needs.model.columns) needs.columns[column] = true;
  for (const relation of needs.model.relations.values()) {
    // Eager relations may form a cycle.
    if ((relation.isEmbedded || relation.isEager) && !followed.includes(relation)) {
      addEveryColumn(addRelation(needs, relation), [...followed, relation]);
    }
  }
}

/** Returns the needs of the relation's rows. */
export function addRelation(needs: Needs, relation: Relation): Needs {
  // By name, since a subclass has its own copy of each relation that it inherits.
  for (const added of needs.relations) {
    if (added.relation.name === relation.name) return added.needs;
  }
  const beneath = createNeeds(relation.target);
  needs.relations.push({ relation, needs: beneath });
  if (relation.needsJoinColumns) {
    addColumns(needs, relation.from);
    addColumns(beneath, relation.to);
  }
  return beneath;
}

/** Adds a relation whose rows have no GraphQL type to name their key. */
function passThrough(needs: Needs, relation: Relation): Needs {
  const beneath = addRelation(needs, relation);
  addColumns(beneath, relation.target.key);
  return beneath;
}

/** ORMs refuse an empty list of columns, or take it for all. Only a model with no key can have one. */
export function ensureColumn(needs: Needs): void {
  if (Object.keys(needs.columns).length) return;
  const [first] = needs.model.columns;
  if (first === undefined) addEveryColumn(needs);
  else needs.columns[first] = true;
}
