// What a projector costs and what it saves, on the example's shop with Drizzle and PGlite.
import { sql } from 'drizzle-orm';
import { products } from '../../examples/apollo/src/db/tables.js';
import { shopProjector } from './load/projector.js';
import { openShop } from './load/database.js';
import { timeProjections } from './load/projecting.js';
import { timeRequests } from './load/requests.js';
import { roundsToTime } from './statistics.js';

const shop = await openShop();
const project = shopProjector(shop.db);
const rounds = roundsToTime(40);

timeProjections(project);

// The smaller the request, the more the projection counts in it.
await timeRequests(shop, project, {
  title: 'A request for 1 order',
  count: 1,
  rounds: rounds * 10,
});
await timeRequests(shop, project, { title: 'A request for 100 orders', count: 100, rounds });

// The sample rows are narrow. Many tables have a long text that few queries select.
await shop.db.update(products).set({ description: sql`rpad(description, 2000, description)` });
await timeRequests(shop, project, {
  title: 'The same, with 2,000 characters in each unselected description',
  count: 100,
  rounds,
});
await shop.close();
