import 'reflect-metadata';
import { TypeMetadataStorage } from '@nestjs/graphql';
import { expect, test, vi } from 'vitest';
import { readTypeClasses } from '../src/loader/nest-metadata.js';

function readWith(change) {
  const properties = [{ name: 'id', schemaName: 'key', middleware: undefined }];
  const type = { name: 'User', target: Date, properties, ...change };
  vi.spyOn(TypeMetadataStorage, 'getObjectTypesMetadata').mockReturnValue([type]);
  return readTypeClasses();
}

test('the known shape is read', () => {
  expect(readWith({})[0].fields.get('key')).toMatchObject({ property: 'id', middleware: [] });
});

test.each([
  ['no target', { target: undefined }],
  ['no properties', { properties: undefined }],
  ['no schemaName', { properties: [{ name: 'id', middleware: [] }] }],
  ['no middleware', { properties: [{ name: 'id', schemaName: 'id' }] }],
  ['other middleware', { properties: [{ name: 'id', schemaName: 'id', middleware: new Set() }] }],
])('a version of Nest whose metadata has %s is refused', (_, change) => {
  expect(() => readWith(change)).toThrow('cannot read the metadata of this version');
});
