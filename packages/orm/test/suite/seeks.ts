import { expect, onTestFinished, test } from 'vitest';
import { IS_FULL_RUN } from '../support/database.js';
import { blog, type Orm } from '../support/harness.js';

/** `SEEK_ROWS=1000000` runs this at the size that the docs speak of. */
const ROWS = Number(process.env['SEEK_ROWS'] ?? 20_000);

const PLACES = ROWS > 20_000 ? 9 : 3;
const SIZE = 10;

/** `title` has long ties that follow the primary key. `score` and `createdAt` have ties and nulls. */
const FILL = `
  truncate posts restart identity;
  insert into posts (author_id, title, score, published, created_at)
  select
    1 + (n % 10 = 0)::int,
    'title ' || n * 4 / (${ROWS} + 1),
    case when n % 3 > 0 then n % 7 end,
    n % 2 = 0,
    case when n % 5 > 0 then '2020-01-01'::timestamptz + n / 3 * interval '1 second' end
  from generate_series(1, ${ROWS}) n`;

const ORDERINGS = [
  ['-id'],
  ['title'],
  ['-title'],
  ['score'],
  ['-score'],
  ['-score', '-id'],
  ['createdAt'],
  ['title', '-score'],
  ['-title', 'score', '-id'],
  ['score', 'title'],
  ['-score', '-createdAt'],
  ['published', '-title', 'createdAt'],
];

/** For postgres.js, a parameter may be wrapped with its type. */
const literal = (parameter) => `'${String(parameter.value ?? parameter).replaceAll("'", "''")}'`;

/** The rows that a plan's scans read, whether they kept them or not. */
const rowsRead = (node) =>
  (node['Relation Name']
    ? (node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0)) * node['Actual Loops']
    : 0) + (node.Plans ?? []).reduce((sum, child) => sum + rowsRead(child), 0);

export function seeks(orm: Orm) {
  async function select(text: string) {
    const result = await orm.script(text);
    return result.rows ?? result[0]?.rows ?? result;
  }

  async function costOfLastStatement() {
    const [{ text, values }] = orm.statements;
    await orm.script(`prepare page as ${text}`);
    const [row] = await select(
      `explain (analyze, buffers, format json) execute page(${values.map(literal)})`,
    );
    await orm.script('deallocate page');
    const explained = row['QUERY PLAN'];
    const [{ Plan }] = typeof explained === 'string' ? JSON.parse(explained) : explained;
    return { rows: rowsRead(Plan), blocks: Plan['Shared Hit Blocks'] + Plan['Shared Read Blocks'] };
  }

  test.runIf(IS_FULL_RUN)(
    'a page reads only its own part of an index, however deep it is',
    { timeout: 900_000 },
    async () => {
      const server = blog(orm);
      onTestFinished(() => orm.script('drop index if exists fitting').then(() => undefined));
      await orm.script(`${FILL}; analyze posts`);
      for (const order of ORDERINGS) {
        const terms = order.some((term) => term.endsWith('id')) ? order : [...order, 'id'];
        const columns = terms.map((term) => term.replace('At', '_at').replace(/^-(.*)/, '$1 desc'));
        for (const nested of [false, true]) {
          await orm.script(
            `drop index if exists fitting; create index fitting on posts (${nested ? 'author_id, ' : ''}${columns})`,
          );
          // Deep places, and the last row of each long tie in the first two keys.
          const lastOfTies = terms
            .slice(0, -1)
            .slice(0, 2)
            .filter((term) => !term.includes('created'));
          const tie = lastOfTies.map((term) => term.replace('-', '')).join() || '1';
          const places = await select(`
          select id from (
            select id, row_number() over page as at, count(*) over () as total, lead((${tie})::text) over page is distinct from (${tie})::text as ends
            from posts where ${nested ? 'author_id = 1' : 'true'} window page as (order by ${columns})
          ) ranked where at in (${SIZE}, total / 3, total * 9 / 10) or ends order by md5(id::text) limit ${PLACES}`);
          for (const { id } of places) {
            const field = (args, fields) => {
              const page = `page: postConnection(order: ${JSON.stringify(order)}, ${args}) { ${fields} }`;
              return nested ? `{ user(id: 1) { ${page} } }` : `{ ${page} }`;
            };
            const found = await server.data(
              field(`filter: { id: ${id} }`, 'pageInfo { endCursor }'),
            );
            const cursor = JSON.stringify((found.user ?? found).page.pageInfo.endCursor);
            for (const args of [
              `first: ${SIZE}, after: ${cursor}`,
              `last: ${SIZE}, before: ${cursor}`,
              `first: ${SIZE}, after: ${cursor}, before: ${cursor}`,
            ]) {
              await server.data(
                field(args, 'nodes { id } pageInfo { hasNextPage hasPreviousPage }'),
              );
              const { rows, blocks } = await costOfLastStatement();
              const what = `${order} ${nested ? 'nested' : 'root'} at ${id}, ${args.slice(0, 5)}`;

              expect(rows, what).toBeLessThan(150);
              expect(blocks, what).toBeLessThan(400);
            }
          }
        }
      }
    },
  );
}
