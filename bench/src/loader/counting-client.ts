import pg from 'pg';

const JSON_TYPES = [pg.types.builtins.JSON, pg.types.builtins.JSONB];

let statements = 0;
/** Results are kept only while rows are counted, so that counting takes none of the timed time. */
let results: pg.QueryResult[] | undefined;

/** Every contender's pool makes its connections of this class. */
export class CountingClient extends pg.Client {
  // A pool passes a callback, and a transaction takes the promise.
  query(...inputs: unknown[]): never {
    statements++;
    const run = (...all: unknown[]) => Reflect.apply(super.query, this, all);
    const callback = inputs.at(-1);
    if (typeof callback !== 'function') return run(...inputs).then(keep) as never;
    return run(...inputs.slice(0, -1), (error: unknown, result: pg.QueryResult) =>
      callback(error, result && keep(result)),
    ) as never;
  }
}

export function statementCount(): number {
  return statements;
}

/** How many rows reach Node during the call. A row inside a JSON column counts too. */
export async function countRowsRead(call: () => Promise<unknown>): Promise<number> {
  const kept: pg.QueryResult[] = (results = []);
  await call().finally(() => (results = undefined));
  return sum(kept, ({ rows, fields }) =>
    sum(rows, (row) => {
      const json = Object.values(row).filter((_, at) => JSON_TYPES.includes(fields[at].dataTypeID));
      // Prisma parses JSON itself.
      return 1 + rowsIn(json.map((one) => (typeof one === 'string' ? JSON.parse(one) : one)));
    }),
  );
}

function keep(result: pg.QueryResult): pg.QueryResult {
  results?.push(result);
  return result;
}

/** An object with no `id` is Prisma's `_count`, and not a row. */
function rowsIn(json: unknown): number {
  if (typeof json !== 'object' || json === null) return 0;
  return Number('id' in json) + sum(Object.values(json), rowsIn);
}

function sum<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}
