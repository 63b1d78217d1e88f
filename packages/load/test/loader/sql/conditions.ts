// Conditions in a query builder's whole syntax, on a table that refers to itself. Its columns are
// named like keywords of SQL, and like the columns of the loader's own subqueries.
import fc from 'fast-check';
import { expect } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { PROPERTY_OPTIONS } from '../suite/properties.js';
import type { SqlDatabase } from '../support/database.js';
import { serve } from './serve.js';

export const KNOB_COLUMNS = ['key', 'value', 'order', 'limit', 'and', 'column1', 'count'];

export const knobColumn = fc.constantFrom(...KNOB_COLUMNS);
export const digit = fc.integer({ min: 0, max: 3 });

export interface Knobs {
  /** Its model `knobs` has the relations `parent` and `children`, by `up`. */
  createLoader(mapping: Untyped): Untyped;
  /** The ids that the ORM's own select gives. */
  findIds(condition: Untyped): Promise<number[]>;
  condition: fc.Arbitrary<Untyped>;
}

const IDS = Array.from({ length: 16 }, (_, index) => index + 1);
const upOf = (id: number) => (id === 1 ? null : Math.ceil((id - 1) / 4));

export async function createKnobs({ dialect, run }: SqlDatabase) {
  const mark = dialect === 'mariadb' ? '`' : '"';
  const columns = KNOB_COLUMNS.map((name) => `${mark}${name}${mark} integer`);
  await run(`create table knobs (id integer primary key, up integer, ${columns})`);
  const rows = IDS.map((id) => {
    const values = KNOB_COLUMNS.map(
      (_, at) => [0, 1, 'null', 2, 3][(id * (at + 1) + (id >> 2)) % 5],
    );
    return `(${id}, ${upOf(id)}, ${values})`;
  });
  await run(`insert into knobs values ${rows}`);
}

const typeDefs = `
  type Query { knobs: [Knob!]! }
  type Knob { id: Int!, parent: Knob, children: [Knob!]!, two: [Knob!]!, size: Int!, hasAny: Boolean! }`;

export async function checkConditions(knobs: Knobs) {
  const where = (name: string) => (_: unknown, input: Untyped) => input.context[name];
  const loader = knobs.createLoader({
    Knob: {
      where: where('rule'),
      fields: {
        children: { where: where('own') },
        two: { relation: 'children', where: where('own'), orderBy: ['-id'], limit: 2 },
        size: { count: 'children', where: where('own') },
        hasAny: { exists: 'children', where: where('own') },
      },
    },
  });
  const app = serve(loader, typeDefs, {
    knobs: (call) => loader.Knob.many({ ...call, where: call.context.root, limit: 20 }),
  });
  const source = '{ knobs { id parent { id } children { id } two { id } size hasAny } }';
  const { condition } = knobs;

  const property = fc.asyncProperty(condition, condition, condition, async (rule, own, root) => {
    const shown = await knobs.findIds(rule);
    const [owned, roots] = [await knobs.findIds(own), await knobs.findIds(root)];
    const rowsOf = (ids: number[]) =>
      IDS.filter((id) => shown.includes(id) && ids.includes(id)).map((id) => ({ id }));
    const expected = rowsOf(roots).map(({ id }) => {
      const children = rowsOf(owned).filter((child) => upOf(child.id) === id);
      const parent = rowsOf([upOf(id) ?? 0])[0] ?? null;
      const two = children.slice(-2).reverse();
      return { id, parent, children, two, size: children.length, hasAny: children.length > 0 };
    });
    expect((await app.query(source, { rule, own, root })).knobs).toEqual(expected);
  });
  await fc.assert(property, PROPERTY_OPTIONS);
}
