import { createProjector } from '../../src/index.js';
import type { PlainProjection } from '../../src/index.js';
import type { Row } from './data.js';
import { PLAIN_MAPPING } from './plain-mapping.js';
import type { Store } from './store.js';

/** Reads these columns of the rows in which each column of `where` has one of its values. */
export type Read = (table: string, columns: string[], where: Row, take?: number) => Promise<Row[]>;

const TO_ONE = ['manager', 'settings', 'user', 'author', 'post', 'translation', 'photographer'];
const JOIN_TABLES: Record<string, [table: string, from: string, to: string]> = {
  'Post.tags': ['postTags', 'postId', 'tagId'],
  'Tag.posts': ['postTags', 'tagId', 'postId'],
  'Post.likedBy': ['likes', 'postId', 'userId'],
};

/** Follows a projection as an application would: one read per relation, matched up by its links. */
export function storeOn(read: Read): Omit<Store, 'close'> {
  async function load(type: string, projection: PlainProjection, where: Row, take?: number) {
    const table = type.toLowerCase().replace(/s?$/, 's');
    const rows = await read(table, projection.columns, where, take);
    for (const [name, beneath] of Object.entries(projection.relations)) {
      if (!rows.length) break;
      const relation = PLAIN_MAPPING[type]!.relations[name];
      const joinTable = JOIN_TABLES[`${type}.${name}`];
      const relatedTo = await (joinTable
        ? loadThrough(joinTable, rows, relation.type, beneath!)
        : loadLinked(relation, rows, beneath!));
      for (const row of rows)
        row[name] = TO_ONE.includes(name) ? relatedTo(row)[0] : relatedTo(row);
    }
    return rows;
  }

  async function loadLinked(relation: Row, parents: Row[], projection: PlainProjection) {
    const from: string[] = [relation.from].flat();
    const to: string[] = [relation.to].flat();
    const where = to.map((column, index) => [column, parents.map((row) => row[from[index]!])]);
    const rows = await load(relation.type, projection, Object.fromEntries(where));
    return (parent: Row): Row[] =>
      rows.filter((row) => to.every((column, index) => row[column] === parent[from[index]!]));
  }

  async function loadThrough(
    [table, from, to]: [string, string, string],
    parents: Row[],
    type: string,
    projection: PlainProjection,
  ) {
    const pairs = await read(table, [from, to], { [from]: parents.map(({ id }) => id) });
    const rows = await load(type, projection, { id: [null, ...pairs.map((pair) => pair[to])] });
    return (parent: Row): Row[] =>
      rows.filter(({ id }) => pairs.some((pair) => pair[from] === parent.id && pair[to] === id));
  }

  return {
    mapping: PLAIN_MAPPING,
    createProjector,
    find: (type, projection, { ids, authorIds, take }) =>
      load(type, projection, ids ? { id: ids } : authorIds ? { authorId: authorIds } : {}, take),
  };
}
