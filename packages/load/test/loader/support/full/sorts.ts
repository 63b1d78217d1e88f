// The orders that reach beyond a row's own columns, and what each asks of an ORM.
import type { Term } from '../reference.js';
import type { Feature } from '../store.js';

export interface Sort {
  terms: Term[];
  needs: Feature[];
}

const RELATION: Feature[] = ['order by a relation'];
const COUNT: Feature[] = ['order by a count'];
const AGGREGATE: Feature[] = ['aggregates', 'order by an aggregate'];
const NULLS: Feature[] = ['order with nulls'];
const EDGE: Feature[] = ['join models', 'order by an edge'];

export const SORTS = {
  Post: {
    ID: { terms: ['-id'], needs: [] },
    AUTHOR: { terms: ['author.lastName'], needs: RELATION },
    AUTHOR_NEWEST: { terms: ['-author.lastName', '-createdAt'], needs: RELATION },
    MANAGER: { terms: ['-author.manager.firstName', 'score'], needs: RELATION },
    MANAGER_NULLS_FIRST: {
      terms: [{ by: 'author.manager.firstName', nulls: 'first' }],
      needs: [...RELATION, ...NULLS, 'order by a relation with nulls'],
    },
    COMMENTS: { terms: ['-commentCount'], needs: COUNT },
    TAGS: {
      terms: ['tagCount', '-title'],
      needs: [...COUNT, 'order by a count through a join table'],
    },
    UP_NULLS_FIRST: { terms: [{ by: 'score', nulls: 'first' }, '-title'], needs: NULLS },
    UP_NULLS_LAST: { terms: [{ by: 'score', nulls: 'last' }], needs: NULLS },
    DOWN_NULLS_FIRST: { terms: [{ by: '-score', nulls: 'first' }], needs: NULLS },
    DOWN_NULLS_LAST: { terms: ['status', { by: '-score', nulls: 'last' }], needs: NULLS },
  },
  User: {
    ID: { terms: ['-id'], needs: [] },
    BIO: { terms: ['-profile.bio'], needs: RELATION },
    REPORTS: { terms: ['-reportCount', 'lastName'], needs: COUNT },
    SUM: { terms: ['-scoreSum'], needs: AGGREGATE },
    AVERAGE: { terms: ['scoreAverage'], needs: AGGREGATE },
    BEST: { terms: [{ by: '-bestScore', nulls: 'last' }, '-id'], needs: [...AGGREGATE, ...NULLS] },
    TITLE: { terms: ['firstTitle'], needs: AGGREGATE },
  },
  Link: {
    NAME: { terms: ['-name'], needs: [] },
    LIGHT: { terms: ['edge.weight'], needs: EDGE },
    HEAVY: { terms: ['-edge.weight', 'name'], needs: EDGE },
  },
} satisfies Record<string, Record<string, Sort>>;

export type Sorted = keyof typeof SORTS;

const WHEN_FILTERED: Partial<Record<Feature, Feature>> = {
  'order by a relation': 'order by a filtered relation',
  'order by a count': 'order by a filtered count',
};

/** The names of the orders that the ORM has. */
export function sortsOf(type: Sorted, lacks: Feature[], hidesRows: boolean): string[] {
  return Object.entries<Sort>(SORTS[type])
    .filter(([name, { needs }]) => {
      const isFiltered = hidesRows || (name === 'COMMENTS' && !lacks.includes('soft delete'));
      const all = isFiltered
        ? [...needs, ...needs.flatMap((need) => WHEN_FILTERED[need] ?? [])]
        : needs;
      return !all.some((need) => lacks.includes(need));
    })
    .map(([name]) => name);
}

export const termsOf = (type: Sorted, name: string | undefined): Term[] | undefined =>
  (SORTS[type] as Record<string, Sort>)[name!]?.terms;
