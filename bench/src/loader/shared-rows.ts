// Many rows that share a few related rows, on Drizzle, with and without `inline`.
import { createLoader } from '@graphql-selected/load/drizzle';
import type { UntypedSelection } from '@graphql-selected/runtime';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import { parse } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import pg from 'pg';
import { formatMeasurement, measure } from '../orm/measure.js';
import { pairedRatio, roundsToTime } from '../statistics.js';
import { printHeader, printRow } from '../table.js';
import { statementCount } from './counting-client.js';

const TEAMS = 5;
const SIZES = [10, 100, 300, 1000, 5000];
const ROUNDS = roundsToTime(41);

export const SET_UP_TEAMS = `
  create table teams (id int primary key, name text not null, about text not null);
  create table members (id int primary key, team_id int not null);
  insert into teams select n, 'Team ' || n, repeat('about ', 50) from generate_series(1, ${TEAMS}) n;
  insert into members select n, n % ${TEAMS} + 1 from generate_series(1, ${Math.max(...SIZES)}) n;
`;

const teams = pgTable('teams', { id: integer().primaryKey(), name: text(), about: text() });
const members = pgTable('members', { id: integer().primaryKey(), teamId: integer('team_id') });
const memberRelations = relations(members, ({ one }) => ({
  team: one(teams, { fields: [members.teamId], references: [teams.id] }),
}));

const typeDefs = `
  type Query { members(limit: Int!): [Member!]! }
  type Member { id: Int! team: Team! }
  type Team { name: String! about: String! }`;

const document = parse(
  'query ($limit: Int!) { members(limit: $limit) { id team { name about } } }',
);

export async function compareSharedRows(config: pg.PoolConfig): Promise<void> {
  const pool = new pg.Pool(config);
  const byName = {
    inline: { schema: serve(pool, true), document },
    apart: { schema: serve(pool, false), document },
  };
  console.log(`\n### loader, Drizzle: members who share ${TEAMS} teams\n`);
  printHeader('members', ['by default', 'inline: false', 'ratio']);
  for (const limit of SIZES) {
    const entrants = { byName, statements: statementCount };
    const [inline, apart] = await measure(entrants, ROUNDS, () => ({ limit }));
    const ratio = pairedRatio(inline.milliseconds, apart.milliseconds).toFixed(2);
    printRow([limit, formatMeasurement(inline), formatMeasurement(apart), `${ratio}×`]);
  }
  await pool.end();
}

function serve(pool: pg.Pool, inline: boolean): GraphQLSchema {
  const db = drizzle(pool, { schema: { teams, members, memberRelations } });
  type Types = Record<'Member' | 'Team', UntypedSelection>;
  const loader = createLoader<Types, typeof db>(db, {}, { ownRows: 'keep', inline });
  return loader.attach(
    makeExecutableSchema({
      typeDefs,
      resolvers: {
        Query: {
          members: (_parent, { limit }, context, info) =>
            loader.Member.many({ info, context, limit }),
        },
      },
    }),
  );
}
