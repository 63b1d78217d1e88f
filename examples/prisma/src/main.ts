import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { prisma } from './database.js';
import { yoga } from './server.js';

prisma.$on('query', ({ query }) => console.log(query));

const server = createServer(yoga);
server.listen(Number(process.env['PORT'] ?? 4000), '127.0.0.1', () => {
  const { port } = server.address() as AddressInfo;
  console.log(`The blog is at http://127.0.0.1:${port}/graphql`);
});
