// MikroORM 7 moved its decorators. The matrix swaps in mikro-orm-decorators.mikro-orm-7.ts.
export * from '@mikro-orm/core';
