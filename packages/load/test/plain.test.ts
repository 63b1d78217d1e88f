import { CamelCasePlugin, Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import type { Untyped } from './support/data.js';
import { storeOn } from './support/plain-store.js';
import type { Read } from './support/plain-store.js';
import { startPostgres } from './support/postgres.js';
import { describeProjector } from './support/suite.js';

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
