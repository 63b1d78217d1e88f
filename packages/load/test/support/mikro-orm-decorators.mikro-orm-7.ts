export * from '@mikro-orm/decorators/legacy';
