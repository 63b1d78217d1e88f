// A value of each kind that PostgreSQL would change on its way through JSON.
import { expect } from 'vitest';
import type { Untyped } from '../../support/data.js';
import type { SqlDatabase } from '../support/database.js';
import { serve } from './serve.js';

const SAMPLES = {
  micro: ['timestamptz', "'2024-05-01 10:00:00.000901+02'"],
  day: ['date', "'2024-02-29'"],
  span: ['interval', "'1 mon 2 days 00:00:03.5'"],
  big: ['bigint', '9007199254740993'],
  exact: ['numeric(24, 4)', '12345678901234567.8900'],
  odd: ['float8', "'NaN'"],
  bytes: ['bytea', "'\\x00ff225c'"],
  bigs: ['bigint[]', "'{9007199254740993,1}'"],
  words: ['text[]', `'{"a,b","NULL"}'`],
  doc: ['json', `'{"snake_case": [1, null]}'`],
  nothing: ['jsonb', "'null'"],
  spot: ['point', "'(1.5,2)'"],
  padded: ['char(4)', "'a'"],
};

export async function createSamples({ run }: SqlDatabase) {
  const columns = Object.entries(SAMPLES).map(([name, [type]]) => `${name} ${type}`);
  const values = Object.values(SAMPLES).map(([, value]) => value);
  await run(`create table samples (id integer primary key, up integer, ${columns})`);
  await run(`insert into samples values (1, 2, ${values}), (2, 1, ${values})`);
  await run('insert into samples (id, up) values (3, 1)');
}

/** The model `samples` has the relations `parent` and `children`, by `up`. */
export async function checkInlinedValues(
  database: SqlDatabase,
  createLoader: (mapping: Untyped) => Untyped,
  plainRows: Untyped[],
) {
  const names = Object.keys(SAMPLES);
  const loader = createLoader({ Sample: { fields: { children: { limit: 5 } } } });
  const typeDefs = `
    scalar Any
    type Query { samples: [Sample!]! }
    type Sample { parent: Sample, children: [Sample!]!, ${names.map((name) => `${name}: Any`)} }`;
  const app = serve(loader, typeDefs, {
    samples: (call) => loader.Sample.many({ ...call, limit: 1 }),
  });
  database.takeStatements();
  const { samples } = await app.query(`{ samples { parent { ${names} } children { ${names} } } }`);

  const valuesOf = (id: number) => {
    const row = plainRows.find((one) => one.id === id);
    return Object.fromEntries(names.map((name) => [name, row[name]]));
  };
  expect(samples).toEqual([{ parent: valuesOf(2), children: [valuesOf(2), valuesOf(3)] }]);
  expect(database.takeStatements()).toHaveLength(1);
}
