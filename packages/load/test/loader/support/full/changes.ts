// The writes that the full API's mutations make.
import type { Untyped } from '../../../support/data.js';
import { DATA } from '../data.js';
import type { TestDatabase } from '../database.js';
import type { Tables } from '../reference.js';

/** The row that has `id` from now on. Without `row`, it is deleted. */
export interface Change {
  table: 'posts' | 'comments';
  id: number;
  row?: Untyped;
}

const nextId = (rows: Untyped[]) => Math.max(99, ...rows.map(({ id }) => id)) + 1;

function chooseChange({ posts, comments }: Tables, user: number, change: number): Change {
  if (change === 0) {
    const id = nextId(posts);
    return { table: 'posts', id, row: { ...DATA.posts[2], id, authorId: user } };
  }
  if (change === 1) {
    const id = nextId(comments);
    return { table: 'comments', id, row: { id, postId: 2, authorId: user, text: 'new' } };
  }
  if (change === 2) return { table: 'comments', id: user + 5 };
  const id = user * 2;
  return { table: 'posts', id, row: { ...DATA.posts[id - 1], authorId: user, score: 9 } };
}

/** Makes the change in `tables`, and returns it. No foreign key is left without its row. */
export function applyChange(tables: Tables, args: Untyped): Change {
  const change = chooseChange(tables, Math.min(args.id, DATA.users.length), args.change);
  const { table, id, row } = change;
  const others = tables[table].filter((other) => other.id !== id);
  tables[table] = [...others, ...(row ? [row] : [])].sort((one, other) => one.id - other.id);
  return change;
}

export async function write(database: TestDatabase, { table, id, row }: Change) {
  await database.remove(table, id);
  if (row) await database.insert(table, [row]);
}

export async function undo(database: TestDatabase, changes: Change[]) {
  for (const { table, id } of changes) {
    const row = (DATA[table] as Untyped[]).find((other) => other.id === id);
    await write(database, { table, id, row });
  }
}
