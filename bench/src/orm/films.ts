import { createGraph } from '@graphql-selected/orm/drizzle';
import { relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core';
import { buildSchema, graphql } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { median, roundsToTime } from '../statistics.js';

const LEVELS = 9;

/** Generated data with the shape and size of the films and actors in the Pagila sample database. */
const SET_UP = `
  create table film (id serial primary key, title text not null, rating text not null);
  create table actor (id serial primary key, name text not null);
  create table film_actor (actor_id int, film_id int, primary key (actor_id, film_id));
  create index on film_actor (film_id);
  insert into film (title, rating)
    select 'Film ' || n, ('{G,PG,PG-13,R,NC-17}'::text[])[n % 5 + 1] from generate_series(1, 1000) n;
  insert into actor (name) select 'Actor ' || n from generate_series(1, 200) n;
  insert into film_actor
    select actor.id, film.id from actor, film order by md5(actor.id || ' ' || film.id) limit 5462;
  analyze;
`;

const SCHEMA = `
  scalar JSON
  type Query { films(filter: JSON): [Film!]! }
  type Film { id: Int! actors: [Actor!]! }
  type Actor { id: Int! name: String! films: [Film!]! }
`;

/** The quantifier of every level, and the filter on the innermost actors. */
const FILTERS = {
  '`__some`, ending in one actor': ['some', { id: 7 }],
  '`__some`, ending in no actor': ['some', { name__contains: 'nobody' }],
  '`__every`, true for all': ['every', { id__gt: 0 }],
} as const;

const film = pgTable('film', { id: serial().primaryKey() });
const actor = pgTable('actor', { id: serial().primaryKey(), name: text() });
const cast = pgTable('film_actor', { actorId: integer('actor_id'), filmId: integer('film_id') });

const tables = {
  film,
  actor,
  cast,
  filmRelations: relations(film, ({ many }) => ({ cast: many(cast) })),
  actorRelations: relations(actor, ({ many }) => ({ cast: many(cast) })),
  castRelations: relations(cast, ({ one }) => ({
    film: one(film, { fields: [cast.filmId], references: [film.id] }),
    actor: one(actor, { fields: [cast.actorId], references: [actor.id] }),
  })),
};

interface Timing {
  readonly name: string;
  readonly found: number;
  readonly milliseconds: number;
}

/** Times filters that alternate between a film's actors and an actor's films. */
export async function timeNestedFilters(connectionString: string): Promise<Timing[]> {
  // As the guide sets up its role.
  const options = '-c statement_timeout=10s -c jit=off';
  const db = drizzle({ connection: { connectionString, options }, schema: tables });
  const graph = createGraph(
    db,
    {
      Film: { table: 'film', fields: { id: true, actors: { relation: 'cast.actor' } } },
      Actor: { table: 'actor', fields: { id: true, name: true, films: { relation: 'cast.film' } } },
    },
    { filter: { relations: true } },
  );
  const request = {
    schema: buildSchema(SCHEMA),
    source: 'query ($filter: JSON) { films(filter: $filter) { id } }',
    rootValue: {
      films: (_args: object, _context: unknown, info: GraphQLResolveInfo) => graph.many({ info }),
    },
  };
  const timings: Timing[] = [];
  try {
    await db.$client.query(SET_UP);
    for (const [name, [quantifier, innermost]] of Object.entries(FILTERS)) {
      const variableValues = { filter: nested(quantifier, innermost) };
      const times: number[] = [];
      let found = 0;
      while (times.length < roundsToTime(5)) {
        const start = performance.now();
        const { data, errors } = await graphql({ ...request, variableValues });
        times.push(performance.now() - start);
        if (errors) throw errors[0];
        found = (data?.['films'] as unknown[]).length;
      }
      timings.push({ name, found, milliseconds: median(times) });
    }
  } finally {
    await db.$client.end();
  }
  return timings;
}

function nested(quantifier: string, innermost: object, level = 1): object {
  if (level > LEVELS) return innermost;
  const field = level % 2 ? 'actors' : 'films';
  return { [`${field}__${quantifier}`]: nested(quantifier, innermost, level + 1) };
}
