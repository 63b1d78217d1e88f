import { connectionNodes, selectionOf } from '@graphql-selected/runtime';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { checkProjector, createProjector } from '../src/index.js';
import type { ProjectorOptions } from '../src/index.js';
import { PLAIN_MAPPING } from './support/plain-mapping.js';
import { infoOf, resolvers, schema, typeDefs } from './support/server.js';
import { projectorFor } from './support/store.js';
import type { Mapping } from './support/store.js';

const create = (more?: Mapping, options?: ProjectorOptions) =>
  projectorFor({ mapping: PLAIN_MAPPING, createProjector }, more, options);
const project = create();

const users = (selection: string) => infoOf(`{ users { ${selection} } }`, 'users');
const posts = (selection: string) => infoOf(`{ posts { ${selection} } }`, 'posts');
const only = (...columns: string[]) => ({ columns, relations: {} });

const EVERY_USER_COLUMN = PLAIN_MAPPING.User!.columns;

/** The `info` of `Query.root`, in a schema of the test's own. */
const rootOf = (typeDefs: string, selection: string) =>
  resolveInfo({ schema: buildSchema(typeDefs), source: `{ root { ${selection} } }`, path: 'root' });

describe('a selected field loads', () => {
  test.each([
    ['the column of its name', 'bio', only('id', 'firstName', 'bio')],
    ['its declared columns', 'fullName', only('id', 'firstName', 'lastName')],
    ['a hidden column that is declared', 'hasPassword', only('id', 'firstName', 'passwordHash')],
    ['every visible column, if it is undeclared', 'signature', only(...EVERY_USER_COLUMN)],
    ['only the links of a relation with arguments', 'comments { text }', only('id', 'firstName')],
  ])('%s', (_name, selection, expected) => {
    // `firstName` is declared for `__typename`, which an `isTypeOf` would read.
    expect(project.User!(users(selection))).toEqual(expected);
  });

  test('nothing, if it is declared with no columns', () => {
    expect(project.Post!(posts('kind __typename'))).toEqual(only('id'));
  });

  test('one relation for all the aliases and declarations that need it', () => {
    expect(project.Post!(posts('a: author { bio } writer { id } byline'))).toEqual({
      columns: ['id', 'authorId'],
      relations: { author: only('id', 'lastName', 'firstName', 'bio') },
    });
  });

  test('the rows of a relation whole, if it is a scalar', () => {
    const info = rootOf('scalar JSON type Query { root: A } type A { b: JSON }', 'b');
    const mapping = {
      A: { columns: ['id'], relations: { b: { type: 'B' } } },
      B: { columns: ['id', 'text'] },
    };
    expect(createProjector(mapping).A(info).relations).toEqual({ b: only('id', 'text') });
  });

  test('what is selected through a type that shows the same row', () => {
    const info = rootOf(
      `type Query { root: A } type A { id: ID profile: Profile } type Profile { pet: Pet }
       type Pet { name: String }`,
      'profile { pet { name } }',
    );
    const db = {
      A: { columns: ['id'], relations: { pet: { type: 'Pet' } } },
      Pet: { columns: ['id', 'name', 'age'] },
    };
    expect(createProjector(db).A(info).relations).toEqual({ pet: only('id', 'name') });
  });

  test('no relation for a namesake in a type that has nothing to do with the row', () => {
    const info = rootOf(
      `type Query { root: A } type A { stats: Stats }
       type Stats { pets: Int, toys(first: Int): [Pet] } type Pet { id: ID }`,
      'stats { pets toys { id } }',
    );
    const relations = { pets: { type: 'Pet' }, toys: { type: 'Pet' } };
    const project = createProjector({
      A: { columns: ['id'], relations },
      Pet: { columns: ['id'] },
    });
    expect(project.A(info)).toEqual(only('id'));
  });

  test('fields named as the members of every object are', () => {
    const info = rootOf(
      'type Query { root: A } type A { constructor: ID fieldName: ID }',
      'constructor fieldName',
    );
    const project = createProjector({
      A: { key: [], columns: ['other', 'constructor', 'fieldName'] },
    });
    expect(project.A(selectionOf(info))).toEqual(only('constructor', 'fieldName'));
  });
});

describe('a projector takes', () => {
  test('a selection, entries, no entries or undefined', () => {
    const payload = selectionOf(
      infoOf('{ featured { a: post { title } b: post { body } } }', 'featured'),
    );
    expect(project.Post!(payload.post)).toEqual(only('id', 'title', 'body'));
    expect(project.Post!(payload.post![1]!.fields)).toEqual(only('id', 'body'));
    expect(project.Post!([])).toEqual(only('id'));
    expect(project.Post!(undefined)).toEqual(only('id'));
  });

  test('columns that the caller reads itself', () => {
    expect(project.Post!(undefined, { columns: ['title'] })).toEqual(only('id', 'title'));
    expect(() => project.Post!(undefined, { columns: ['titel'] })).toThrow(
      'project.Post(): Post has no column "titel"',
    );
  });

  test('a field’s info, and adds the links back to its parent', () => {
    const info = infoOf('{ users { comments { text } } }', 'users.comments');
    expect(project.Comment!(info)).toEqual(only('id', 'text', 'authorId'));
    const undeclared = create({
      User: { fields: { comments: { columns: [] } }, relations: {} },
      Post: {},
    });
    expect(undeclared.Comment!(info)).toEqual(only('id', 'text', 'authorId'));
  });

  test('the info of a field that returns one of its interfaces, or one of its possible types', () => {
    const typeDefs = `type Query { root: Node } interface Node { label: ID }
      type A implements Node { label: ID a: ID } type B implements Node { label: ID b: ID }`;
    const A = { columns: ['id', 'kind', 'a', 'unused'], fields: { label: { columns: [] } } };
    const info = rootOf(typeDefs, 'label ... on A { a } ... on B { b }');
    expect(createProjector({ A }).A(info)).toEqual(only('id', 'kind', 'a', 'unused'));
    const fields = { ...A.fields, __typename: { columns: ['kind'] } };
    expect(createProjector({ A: { ...A, fields } }).A(info)).toEqual(only('id', 'kind', 'a'));

    const ofA = rootOf(typeDefs.replace('root: Node', 'root: A'), 'a');
    expect(createProjector({ Node: { ...A, fields } }).Node(ofA)).toEqual(only('id', 'kind', 'a'));
  });

  test('the info of federation’s _entities, whose types need no telling apart', () => {
    const info = rootOf(
      'type Query { root: _Entity } union _Entity = A type A { a: ID }',
      '... on A { a }',
    );
    expect(createProjector({ A: { columns: ['id', 'a', 'b'] } }).A(info)).toEqual(only('id', 'a'));
  });

  test.each([
    [users('id'), /^project\.Post\(\) got a selection of User\. Use project\.User\(\)/],
    [selectionOf(users('id')), /got a selection of User/],
    [selectionOf(posts('author { id }')).author, /got a selection of User/],
    [infoOf('{ featured { post { id } } }', 'featured'), /FeaturedPayload.* a field of a payload/],
    [infoOf('{ attachments { id } }', 'attachments'), /got a selection of Attachment/],
    [{ take: 3 }, /takes info \(the resolver's fourth argument\)/],
    [null, /takes info/],
  ])('nothing else: %#', (source, message) => {
    expect(() => project.Post!(source)).toThrow(message);
  });
});

describe('an interface', () => {
  const info = infoOf('{ attachments { __typename } }', 'attachments');
  const undeclared = { Attachment: { fields: { __typename: undefined } } };

  test('loads what __typename declares, or else every column', () => {
    expect(project.Attachment!(info)).toEqual(only('id', 'kind'));
    expect(create(undeclared).Attachment!(info)).toEqual(
      only(...PLAIN_MAPPING.Attachment!.columns),
    );
  });

  test('must declare it under strict', () => {
    expect(() => create(undeclared, { strict: true }).Attachment!(info)).toThrow(
      "Declare what it reads: Attachment: { fields: { __typename: { columns: ['…'] } } }.",
    );
  });
});

test('an isTypeOf that is not declared may read any column', () => {
  const Tag = { __isTypeOf: () => true };
  const schema = makeExecutableSchema({ typeDefs, resolvers: { ...resolvers, Tag } });
  const source = '{ posts { tags { id } } }';
  const info = (path: string) => resolveInfo({ schema, source, path });
  expect(project.Post!(info('posts')).relations.tags).toEqual(only('id', 'name'));
  expect(project.Tag!(info('posts.tags'))).toEqual(only('id', 'name'));
  expect(() => checkProjector(create({}, { strict: true }), schema)).toThrow(
    'Tag has a __resolveType or isTypeOf',
  );
});

describe('an error says what to declare', () => {
  test('for an undeclared field under strict', () => {
    const strict = create({}, { strict: true });
    expect(() => strict.User!(users('signature'))).toThrow(
      "User.signature is neither a column nor a relation of User. Declare what it reads: User: { fields: { signature: { columns: ['…'] } } }.",
    );
    const page = selectionOf(infoOf('{ userPage { nodes { fullName } } }', 'userPage'));
    expect(strict.User!(connectionNodes(page)).columns).toContain('lastName');
    expect(strict.Post!(posts('commentPage { edges { node { text } } }')).relations).toEqual({
      comments: only('postId', 'id', 'text'),
    });
  });

  test('for a hidden column whose field could only be null', () => {
    expect(() => create({ User: { hidden: ['bio', 'passwordHash'] } }).User!(users('bio'))).toThrow(
      "User.bio is a hidden column of User. Declare what it reads: User: { fields: { bio: { columns: ['bio'] } } }.",
    );
  });

  test('for a relation that leads to another type’s model', () => {
    const mistaken = create({ Post: { fields: { tags: { relation: 'comments' } } } });
    expect(() => mistaken.Post!(posts('tags { name }'))).toThrow(
      'The rows of Post.tags come from Comment, but Tag maps to Tag.',
    );
  });

  test('for a type that is not mapped', () => {
    expect(() => project.Address!(undefined)).toThrow(
      'The type Address has no model with the same name.',
    );
    expect(project.then).toBeUndefined();
  });
});

describe('at start-up', () => {
  test.each([
    [{ User: { colums: [] } }, 'User: there is no setting "colums"'],
    [{ User: { columns: undefined } }, 'User: list its `columns`'],
    [{ Tag: { columns: ['name'] } }, 'Tag has no column "id"'],
    [{ Tag: { relations: { posts: { type: 'Psot' } } } }, 'Tag.posts: there is no model "Psot"'],
    [
      { Tag: { relations: { posts: { type: 'Post', to: 'tagId' } } } },
      'Post has no column "tagId"',
    ],
    [{ Tag: { fields: { name: ['name'] } } }, 'Tag.name: declare a field as'],
    [{ Tag: { fields: { name: { columns: 'name' } } } }, 'Tag.name: declare a field as'],
    [
      { Tag: { fields: { name: { columns: ['posts'] } } } },
      '"posts" is a relation of Tag, not a column',
    ],
  ])('createProjector refuses %j', (mapping, message) => {
    expect(() => create(mapping)).toThrow(message);
  });

  test('createProjector refuses bad options', () => {
    expect(() => create({}, { maxDepth: 0 })).toThrow('maxDepth must be a whole number');
    expect(() => create({}, { depth: 3 } as ProjectorOptions)).toThrow('no setting "depth"');
  });

  test('checkProjector accepts a mapping that fits, and lists every problem of one that does not', () => {
    checkProjector(project, schema);
    const mistaken = create(
      {
        Usr: { columns: ['id'] },
        Tag: { fields: { nam: { columns: [] } } },
        Post: { fields: { tags: { relation: 'comments' } } },
        Attachment: { fields: { __typename: undefined } },
      },
      { strict: true },
    );
    const User = { ...resolvers.User, comments: {} };
    const unfinished = makeExecutableSchema({ typeDefs, resolvers: { ...resolvers, User } });
    expect(() => checkProjector(mistaken, unfinished)).toThrowErrorMatchingInlineSnapshot(`
      [Error: The projector does not fit the schema:
      - Tag: the type has no field "nam". Choose from: __typename, id, name, posts.
      - Usr: the schema has no object type, interface or union of this name.
      - User.signature is neither a column nor a relation of User. Declare what it reads: User: { fields: { signature: { columns: ['…'] } } }.
      - User.comments is a relation that takes arguments, and it has no resolver. A projector cannot load such a relation: write a resolver with batch() from @graphql-selected/load.
      - The rows of Post.tags come from Comment, but Tag maps to Tag. Correct its \`model\`, or declare the field with the \`relation\` that leads to Tag.
      - Attachment has a __resolveType or isTypeOf. Declare what it reads: Attachment: { fields: { __typename: { columns: ['…'] } } }.]
    `);
    expect(() => checkProjector({}, schema)).toThrow('takes a projector from createProjector()');
  });
});

describe('limits', () => {
  const doubling = (count: number, spread: (next: string) => string, type = 'User') =>
    Array.from(
      { length: count },
      (_, index) => `fragment F${index} on ${type} { ${spread(`...F${index + 1}`)} }`,
    )
      .concat(`fragment F${count} on ${type} { id }`)
      .join('\n');
  const depthOf = ({ relations }: { relations: object }): number =>
    Math.max(0, ...Object.values(relations).map((beneath) => 1 + depthOf(beneath)));
  const tooLarge = expect.objectContaining({ extensions: { code: 'SELECTION_TOO_LARGE' } });

  test('a billion paths through aliases are one path of relations', () => {
    const fragments = doubling(30, (next) => `a: manager { ${next} } b: manager { ${next} }`);
    const info = infoOf(`{ users { ...F0 } } ${fragments}`, 'users');
    expect(() => project.User!(info)).toThrow(tooLarge);
    expect(depthOf(create({}, { maxDepth: 30, maxFields: 1000 }).User!(info))).toBe(30);
  });

  test('so are those through possible types', () => {
    const fragments = doubling(15, (next) => `post { attachments { ${next} } }`, 'Attachment');
    const info = infoOf(`{ attachments { ...F0 } } ${fragments}`, 'attachments');
    expect(depthOf(create({}, { maxDepth: 30, maxFields: 1000 }).Attachment!(info))).toBe(30);
  });

  test('a billion paths through different relations stop at maxFields', () => {
    const fragments = doubling(30, (next) => `manager { ${next} } reports { ${next} }`);
    const info = infoOf(`{ users { ...F0 } } ${fragments}`, 'users');
    expect(() => create({}, { maxDepth: 30 }).User!(info)).toThrow('more than 100000 fields');
  });

  test('maxDepth counts relations', () => {
    const shallow = create({}, { maxDepth: 1 });
    expect(depthOf(shallow.Post!(posts('commentPage { edges { node { id } } }')))).toBe(1);
    expect(() => shallow.Post!(posts('author { manager { id } }'))).toThrow(tooLarge);
  });
});

test('what an ORM does to one projection does not reach the next', () => {
  const info = posts('title byline tags { name }');
  const expected = structuredClone(project.Post!(info));
  for (let round = 0; round < 3; round++) {
    const projection = project.Post!(info);
    expect(projection).toEqual(expected);
    projection.columns.length = 0;
    projection.relations.author.columns.push('passwordHash');
    delete projection.relations.tags;
  }
});
