export const load = (...files: string[]): string[] =>
  files.map((file) => `packages/load/test/${file}`);
export const orm = (...files: string[]): string[] =>
  files.map((file) => `packages/orm/test/${file}`);
export const own = (...files: string[]): string[] => files.map((file) => `matrix/test/${file}`);
