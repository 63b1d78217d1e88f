// What an ORM cannot do is refused at start-up, by name. What it does not list in `lacks` starts up.
import { expect, test } from 'vitest';
import { combine, createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';
import type { Feature, RefusableFeature } from '../support/store.js';

interface Case {
  /** The type that gets the field `tried`, and the field's own type. */
  on: [string, string];
  options: object;
  /** What the refusal must name, besides the field. */
  names: RegExp;
  hidesRows?: boolean;
  needs?: Feature;
}

const ordered = (names: RegExp, term: unknown, more?: Partial<Case>): Case => ({
  on: ['User', '[Post!]!'],
  options: { relation: 'posts', orderBy: [term] },
  names,
  ...more,
});

const reports = (term: string, more?: Partial<Case>): Case => ({
  on: ['User', '[User!]!'],
  options: { relation: 'reports', orderBy: [`-${term}`] },
  names: new RegExp(term),
  ...more,
});

/** `nulls` is the place that departs from the ORM's default. */
const casesWith = (nulls: string): Record<RefusableFeature, Case> => ({
  aggregates: { on: ['User', 'Int'], options: { sum: 'posts.score' }, names: /sum/ },
  'aggregates through a join table': {
    on: ['Tag', 'Int'],
    options: { sum: 'posts.score' },
    names: /sum/,
  },
  'order by a count': reports('reportCount'),
  'order by a filtered count': reports('reportCount', { hidesRows: true }),
  'order by a count through a join table': ordered(/tagCount/, 'tagCount'),
  'order by an aggregate': reports('bestScore', { needs: 'aggregates' }),
  'order by an edge': {
    on: ['Post', '[Tag!]!'],
    options: { relation: 'postTags.tag', orderBy: ['edge.weight'] },
    names: /edge\.weight/,
    needs: 'join models',
  },
  'order by a relation': ordered(/author\.lastName/, 'author.lastName'),
  'order by a filtered relation': ordered(/author\.lastName/, 'author.lastName', {
    hidesRows: true,
  }),
  'order by a relation with nulls': ordered(/author\.manager\.firstName/, {
    by: 'author.manager.firstName',
    nulls,
  }),
  'order with nulls': ordered(/score/, { by: 'score', nulls }),
  'soft delete': {
    on: ['Post', '[Comment!]!'],
    options: { relation: 'comments', withDeleted: true },
    names: /withDeleted/,
  },
});

export function refusalTests(suite: Suite) {
  const { lacks } = suite;

  function attach({ on: [type, returned], options, hidesRows = false, needs }: Case) {
    const bestScore = needs === 'aggregates' ? { max: 'posts.score' } : { count: 'posts' };
    return createApp(suite, {
      hidesRows,
      typeDefs: `
        extend type User { reportCount: Int! bestScore: Int }
        extend type ${type} { tried: ${returned} }`,
      mapping: combine(
        { User: { fields: { reportCount: { count: 'reports' }, bestScore } } },
        { [type]: { fields: { tried: options } } },
      ),
    });
  }

  const cases = casesWith(lacks.includes('null sorts last') ? 'last' : 'first');
  for (const [feature, one] of Object.entries(cases) as [Feature, Case][]) {
    if (one.needs && lacks.includes(one.needs)) continue;
    if (lacks.includes(feature)) {
      test(`${feature}: attach refuses it by name`, () => {
        expect(() => attach(one)).toThrow(`${one.on[0]}.tried`);
        expect(() => attach(one)).toThrow(one.names);
      });
    } else {
      test(`${feature}: attach accepts it`, () => expect(() => attach(one)).not.toThrow());
    }
  }
}
