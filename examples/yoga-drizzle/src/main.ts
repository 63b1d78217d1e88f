import type { AddressInfo } from 'node:net';
import { openDatabase } from './database.js';
import { libraryServer } from './server.js';

const server = libraryServer(await openDatabase(true));
server.listen(Number(process.env['PORT'] ?? 4000), '127.0.0.1', () => {
  const { port } = server.address() as AddressInfo;
  console.log(`The library is at http://127.0.0.1:${port}/graphql`);
});
