import { expect, test } from 'vitest';
import { HasFields, Select, Selections } from '../src/index.js';
import { select } from './support/generated/selections.js';
import { probe } from './support/probe.js';

const accessorFix = 'write @Select(select.Order) or @Select().';
const listFix = "of @Selections() must be a list, as in @Selections('user', ['posts']).";

test.each([
  [() => Select(select.Missing), accessorFix],
  [() => Select('User'), accessorFix],
  [() => Select({}, 'method', 0), accessorFix],
  [
    () => HasFields('user.id', undefined),
    "Argument 2 of @HasFields() is not a path: write 'user.id'",
  ],
  [() => HasFields(['user', ['id']]), 'Argument 1 of @HasFields() is not a path'],
  [() => Selections(), `The first argument ${listFix}`],
  [() => Selections({ field: 'user' }), `The first argument ${listFix}`],
  [() => Selections('user'), `The second argument ${listFix}`],
  [() => Selections('user', 'posts'), `The second argument ${listFix}`],
  [() => Selections([{ field: 'user', selections: '*' }]), `"selections" under "user" ${listFix}`],
  [() => Selections('user', [null]), "holds null: write 'posts' or { field: 'posts'"],
  [() => Selections([{ name: 'user' }]), 'holds {"name":"user"}: write'],
  [() => Selections([{ field: 'user', selector: 1 }]), 'holds {"field":"user","selector":1}'],
  [() => Selections('user', ['*'], false, { maxDepth: 0 }), 'maxDepth must be a whole number'],
])('bad arguments fail as the class loads: %s', (decorate, message) => {
  expect(decorate).toThrow(message);
});

test('the accessor of another type names the right one', async () => {
  await expect(probe('user', [Select(select.Post)], '{ user { id } }')).rejects.toThrow(
    'Query.user returns User!, not Post: use select.User(info).',
  );
});

test('@Select on a field that returns a scalar says so', async () => {
  await expect(probe('userCount', [Select()], '{ userCount }')).rejects.toThrow(
    'Query.userCount returns Int!, which has no subfields',
  );
});
