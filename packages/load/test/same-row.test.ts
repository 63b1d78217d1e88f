import { resolveInfo } from '@graphql-selected/runtime/testing';
import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { createProjector } from '../src/index.js';

const schema = buildSchema(`
  type Query { user: User }
  union Found = User | Pet
  type User {
    petName: String, pet: Pet, self: User, found: Found, profile: Profile, mates: MateConnection
  }
  type Pet { name: String, age: Int }
  type Profile { inner: Profile, other: Profile, pet: Pet, user: User }
  type MateConnection { edges: [MateEdge] }
  type MateEdge { node: Pet }
`);

const project = createProjector({
  User: {
    columns: ['id'],
    relations: { pet: { type: 'Pet' }, mates: { type: 'Mate' } },
    fields: { petName: { columns: ['pet.name'] } },
  },
  Pet: { columns: ['id', 'name', 'age'] },
  Mate: { columns: ['id', 'petId'] },
});

const infoOf = (selection: string, fragments = '') =>
  resolveInfo({ schema, source: `{ user { ${selection} } } ${fragments}`, path: 'user' });
const petName = { pet: { columns: ['id', 'name'], relations: {} } };

describe('an undeclared field may return its own row', () => {
  test.each([
    ['as its own type', 'self { pet { name } }'],
    ['as a member of a union', 'found { ... on User { petName } ... on Pet { age } }'],
    ['through several types with no model', 'profile { inner { inner { pet { name } } } }'],
    ['through such a type and back', 'profile { inner { user { pet { name } } } }'],
  ])('%s', (_name, selection) => {
    expect(project.User(infoOf(selection)).relations).toEqual(petName);
  });

  test('and a billion paths through such types are one', () => {
    const fragments = Array.from(
      { length: 30 },
      (_, n) => `fragment F${n} on Profile { inner { ...F${n + 1} } other { ...F${n + 1} } }`,
    ).concat('fragment F30 on Profile { pet { name } }');
    const info = infoOf('profile { ...F0 }', fragments.join(' '));
    expect(project.User(info).relations).toEqual(petName);
  });
});

test('an edge whose node is of another model is a row of its own', () => {
  expect(project.User(infoOf('mates { edges { node { name } } }')).relations).toEqual({
    mates: { columns: ['id', 'petId'], relations: {} },
  });
});
