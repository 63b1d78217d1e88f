import { afterAll } from 'vitest';
import { DRIZZLE_LACKS, openDrizzle } from '../drizzle/store.js';

/** The core is the same on every ORM, so its own tests run on the one that starts soonest. */
export async function openSuite() {
  const store = await openDrizzle('sqlite');
  afterAll(() => store.close());
  return { store, lacks: DRIZZLE_LACKS };
}
