// Nest cannot print a symbol in its message about a circular dependency, and fails with "Cannot
// convert a Symbol value to a string". The token `LOADER` is one, so the cycle is named here first.
import { Logger } from '@nestjs/common';
import { LOADER } from './attach-loader.js';
import { readDependencies } from './nest-metadata.js';

/** It only warns, since the application may provide one of the classes in another way. */
export function warnOfCycle(inject: readonly unknown[] = []): void {
  const chain = findChain(inject, new Set());
  if (!chain) return;
  new Logger('LoaderModule').error(
    `There is a circular dependency: the loader's factory injects ${chain.join(', which injects ')}, which injects the loader. Move what the mapping needs to a provider that does not inject the loader.`,
  );
}

/** The names of the classes that lead from one of the tokens to the loader. */
function findChain(tokens: readonly unknown[], seen: Set<unknown>): string[] | undefined {
  for (const token of tokens) {
    if (typeof token !== 'function' || seen.has(token)) continue;
    seen.add(token);
    const dependencies = readDependencies(token);
    const rest = dependencies.includes(LOADER) ? [] : findChain(dependencies, seen);
    if (rest) return [token.name, ...rest];
  }
  return undefined;
}
