import { beforeEach, describe } from 'vitest';
import { pool, POOL_SIZE } from '../suite/pool.js';
import { fixture } from '../support/database.js';
import { drizzleBlog } from '../support/drizzle-orm.js';
import { orchidBlog } from '../support/orchid-orm.js';

const options = { max: POOL_SIZE, statementTimeout: '2s' };
const blogs = { Drizzle: await drizzleBlog(options), Orchid: await orchidBlog(options) };

describe.each(Object.entries(blogs))('%s', (_name, { orm }) => {
  beforeEach(() => orm.script(fixture('rows.sql')).then(() => undefined));
  pool(orm);
});
