import type { Model } from '../../../model/model.js';
import { addColumns, addRelation, createNeeds } from '../../../projector/needs.js';
import type { Needs } from '../../../projector/needs.js';

interface Options {
  readonly fields: string[];
  readonly populate: string[];
  readonly strategy: 'balanced';
  readonly disableIdentityMap: true;
  visited?: Set<unknown>;
}

/**
 * MikroORM keeps the entities that it is populating in the set `visited`. If a path leads back to
 * one, as `tags.posts.comments` does from a post, it gives that entity an empty collection. Our
 * paths all end, so it need not remember any.
 */
class ForgetfulSet extends Set<unknown> {
  override add(): this {
    return this;
  }
}

export function buildOptions(root: Needs): object {
  const options: Options = {
    fields: [],
    populate: [],
    strategy: 'balanced',
    disableIdentityMap: true,
  };
  const levels = [root];
  const collections: string[] = [];
  for (const { model, relations } of levels) {
    for (const { relation, needs } of relations) {
      if (!relation.isEmbedded) levels.push(needs);
      if (relation.isList) collections.push(`${tableOf(model)}.${relation.name}`);
    }
  }
  if (hasRepeats(collections)) shareColumns(levels);
  if (collections.length && hasRepeats(levels.map(({ model }) => tableOf(model)))) {
    options.visited = new ForgetfulSet();
  }
  addPaths(options, root, '');
  return options;
}

function addPaths(options: Options, { columns, relations }: Needs, prefix: string): void {
  for (const column of Object.keys(columns)) options.fields.push(prefix + column);
  for (const { relation, needs } of relations) {
    if (!relation.isEmbedded) options.populate.push(prefix + relation.name);
    addPaths(options, needs, `${prefix}${relation.name}.`);
  }
}

/**
 * MikroORM loads an entity's collection once, by whichever path reaches it first. So every path to
 * a model must ask for the columns and foreign keys that any of them needs.
 */
function shareColumns(levels: readonly Needs[]): void {
  const byTable = new Map<string, Needs>();
  const pairs = levels.map((needs) => {
    const shared = byTable.get(tableOf(needs.model)) ?? createNeeds(needs.model);
    byTable.set(tableOf(needs.model), shared);
    return { needs, shared };
  });
  for (const { needs, shared } of pairs) {
    for (const { relation } of needs.relations) addColumns(needs, relation.from);
    copyColumns(needs, shared, () => true);
  }
  // A subclass has only some of its table's columns.
  for (const { needs, shared } of pairs) copyColumns(shared, needs, hasProperty);
}

/** Those of embedded objects included. */
function copyColumns(from: Needs, to: Needs, accepts: typeof hasProperty): void {
  for (const column of Object.keys(from.columns)) {
    if (accepts(to.model, column)) to.columns[column] = true;
  }
  for (const { relation, needs } of from.relations) {
    if (relation.isEmbedded && accepts(to.model, relation.name)) {
      copyColumns(needs, addRelation(to, relation), accepts);
    }
  }
}

function hasProperty({ columns, hidden, relations }: Model, name: string): boolean {
  return columns.has(name) || hidden.has(name) || relations.has(name);
}

function tableOf({ name, bases }: Model): string {
  return bases[0] ?? name;
}

function hasRepeats(names: readonly string[]): boolean {
  return names.some((name, index) => names.indexOf(name) < index);
}
