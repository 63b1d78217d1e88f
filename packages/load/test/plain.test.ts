import { CamelCasePlugin, Kysely, PostgresDialect } from 'kysely';
import { find } from 'mingo';
import pg from 'pg';
import { createProjector } from '../src/index.js';
import type { PlainProjection } from '../src/index.js';
import { tables } from './support/data.js';
import type { Row, Untyped } from './support/data.js';
import { PLAIN_MAPPING } from './support/plain-mapping.js';
import { startPostgres } from './support/postgres.js';
import type { Store } from './support/store.js';
import { describeProjector } from './support/suite.js';

/** Reads these columns of the rows in which each column of `where` has one of its values. */
type Read = (table: string, columns: string[], where: Row, take?: number) => Promise<Row[]>;

const TO_ONE = ['manager', 'settings', 'user', 'author', 'post', 'translation', 'photographer'];
const JOIN_TABLES: Record<string, [table: string, from: string, to: string]> = {
  'Post.tags': ['postTags', 'postId', 'tagId'],
  'Tag.posts': ['postTags', 'tagId', 'postId'],
  'Post.likedBy': ['likes', 'postId', 'userId'],
};

/** Follows a projection as an application would: one read per relation, matched up by its links. */
function storeOn(read: Read): Omit<Store, 'close'> {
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

describeProjector('plain rows on Kysely', async () => {
  const { url, takeStatements, stop } = await startPostgres();
  const db = new Kysely<Untyped>({
    dialect: new PostgresDialect({ pool: new pg.Pool({ connectionString: url, max: 1 }) }),
    plugins: [new CamelCasePlugin()],
  });
  const read: Read = (table, columns, where, take) =>
    db
      .selectFrom(table)
      .select(columns)
      .where((eb) => eb.and(Object.entries(where).map(([name, values]) => eb(name, 'in', values))))
      .limit(take ?? 100)
      .execute();
  return { ...storeOn(read), takeStatements, close: () => db.destroy().then(stop) };
});

// mingo runs MongoDB's query language in memory.
describeProjector('plain rows on mingo', async () => {
  const read: Read = async (table, columns, where, take) => {
    const filter = Object.entries(where).map(([name, values]) => [name, { $in: values }]);
    const projection = Object.fromEntries(columns.map((column) => [column, 1]));
    return find((tables as Row)[table], Object.fromEntries(filter), projection)
      .limit(take ?? 100)
      .all();
  };
  return { ...storeOn(read), close: async () => {} };
});
