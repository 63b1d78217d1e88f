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

/** `reads` has the table that a select reads, and the columns that it returns. */
function describeStatement(statement, parameters) {
  const text = statement.replaceAll('"example_shop".', '').replaceAll('"', '');
  const table = / from (?!unnest)(\w+)/.exec(text)?.[1];
  const columns = /^select (.+?) from /.exec(text)?.[1].replaceAll(/\w+\.|,/g, '');
  return { text, parameters, table, reads: `${table}: ${columns}` };
}
