import { afterAll } from 'vitest';
import { connect } from '../../src/db/connect.js';
import { setUp } from '../../src/db/set-up.js';
import { serve } from '../../src/server.js';

export async function post(url, query, variables?) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query, variables }),
  });
  return response.json();
}

/** One shop for a test file. `ask` gives the response, and as `sql` the statements that it ran. */
export async function startShop() {
  let log = [];
  const logQuery = (text, parameters) => log.push(describeStatement(text, parameters));
  const { db, close } = await connect(undefined, { logQuery });
  await setUp(db);
  const { url, stop } = await serve(db, 0);
  afterAll(async () => {
    await stop();
    await close();
  });

  const ask = async (query, variables?) => {
    log = [];
    return { ...(await post(url, query, variables)), sql: log };
  };
  return { db, url, ask };
}

/** `columns` has a line for each table that a select reads, with the columns that it returns. */
function describeStatement(statement, parameters) {
  const text = statement.replaceAll('"example_shop".', '').replaceAll('"', '');
  const tables = [...text.matchAll(/ (?:from|inner join) (\w+)/g)].map(([, table]) => table);
  // Drizzle returns the columns of a relation as a JSON array, and calls that `data`.
  const lists = text.matchAll(/^select (.+?) from |json_build_array\((.+?)\)/g);
  const columns = [...lists].map(([, outer, inner], index) => {
    const names = (outer ?? inner).split(', ').filter((name) => !name.includes('.data'));
    return `${tables[index]}: ${names.map((name) => name.replace(/^\w+\./, '')).join(' ')}`;
  });
  return { text, parameters, columns, tables };
}
