// The memory that a cached operation keeps, and how memory and time grow with the query.
import { parse } from 'graphql';
import type { DocumentNode } from 'graphql';
import { countFields, OURS, whole } from './lookahead/contenders.js';
import { copiesOfMedium, medium } from './lookahead/queries.js';
import type { BenchQuery } from './lookahead/queries.js';
import { race } from './lookahead/race.js';
import { nextInfo, parseValid } from './lookahead/requests.js';

const TARGET_KB = 50;
/** Both outcomes of the query's `@include` twice, after which a plan has all that it will keep. */
const REQUESTS = 4;

const read = whole(medium)[OURS];

function heapUsed(): number {
  if (!globalThis.gc) throw new Error('Run this with "npm run bench -- footprint".');
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** Beyond what the parsed and executed document takes without us. */
function kilobytesKept(query: BenchQuery, count: number): number {
  const documents = Array.from({ length: count }, () => parse(query.source));
  const serve = (resolver: typeof read | undefined) => (document: DocumentNode) => {
    for (let request = 0; request < REQUESTS; request++) {
      const info = nextInfo(query, document);
      resolver?.(info);
    }
  };
  serve(read)(parseValid(query));
  documents.forEach(serve(undefined));
  const before = heapUsed();
  documents.forEach(serve(read));
  return (heapUsed() - before) / 1000 / documents.length;
}

function microseconds(query: BenchQuery, document: () => DocumentNode): number {
  const batch = () => Array.from({ length: 5 }, () => nextInfo(query, document()));
  return (race({ read }, batch)['read'] ?? NaN) / 1000;
}

console.log('| query | fields | kept per cached operation | first request | later request |');
console.log('| --- | ---: | ---: | ---: | ---: |');
for (const copies of [1, 10, 100]) {
  const query = copies === 1 ? medium : copiesOfMedium(copies);
  const cached = parseValid(query);
  const kept = kilobytesKept(query, 1000 / copies);
  const verdict = ` (target ${TARGET_KB}: ${kept <= TARGET_KB ? 'met' : 'MISSED'})`;
  const cells = [
    query.name,
    countFields(query, cached),
    `${kept.toFixed(0)} KB${query === medium ? verdict : ''}`,
    `${microseconds(query, () => parse(query.source)).toFixed(0)} µs`,
    `${microseconds(query, () => cached).toFixed(1)} µs`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
