import {
  connectionNodes,
  fieldMap,
  fieldPaths,
  find,
  has,
  merge,
  only,
  perAlias,
  pickPaths,
  selectionKey,
  selectionOf,
  selectionShape,
  snapshot,
  walk,
} from '@graphql-selected/runtime';
import type {
  Entries,
  Entry,
  Path,
  PerAlias,
  SelectionInfo,
  SelectionOf,
  Snapshot,
  UntypedEntry,
  UntypedSelection,
  WithSelections,
} from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import { expectTypeOf, test } from 'vitest';

// In the shape that the plugin generates; its tests use real output, on GitHub's schema too.
interface Book {
  readonly id?: Entries;
  readonly sequel?: Entries<Book>;
  readonly reviews?: Entries<Review, { readonly first: number }>;
}
interface Review {
  readonly stars?: Entries;
  readonly about?: Entries<Work>;
}
interface Work {
  readonly id?: Entries;
  readonly $on: { readonly Book: Book };
}
interface Shelf {
  readonly edges?: Entries<{ readonly node?: Entries<Book> }>;
}

declare const info: GraphQLResolveInfo;
declare const book: Book;
declare const shelf: Shelf;

test('the first entry needs no check, and the others do', () => {
  expectTypeOf(book.reviews![0].args.first).toEqualTypeOf<number>();
  expectTypeOf(book.reviews![1]).toExtend<object | undefined>();
  expectTypeOf(book.reviews![1]).not.toExtend<object>();
  expectTypeOf(book.id![0].fields).toEqualTypeOf<undefined>();
});

test('a path is checked at every segment', () => {
  has(book, 'sequel.reviews.about.$on.Book.id');
  has(book, 'reviews.about.$on.Book');
  // @ts-expect-error -- misspelt at the end
  has(book, 'sequel.reveiws');
  // @ts-expect-error -- misspelt on the way
  has(book, 'seqeul.reviews');
  // @ts-expect-error -- nothing is beneath a leaf
  has(book, 'id.length');
  // @ts-expect-error -- not a possible type
  has(book, 'reviews.about.$on.Film.id');
  // @ts-expect-error -- $on needs a type after it
  has(book, 'reviews.about.$on');
  // @ts-expect-error -- an object type has no $on
  has(book, '$on.Book.id');
  // @ts-expect-error -- any string is no checked path
  has(book, String(1));
});

test('find gives the entries of the field at the path', () => {
  expectTypeOf(find(book, 'reviews.about.$on.Book.reviews')).toEqualTypeOf<
    readonly Entry<Review, { readonly first: number }>[]
  >();
});

test('pickPaths gives the union of its paths', () => {
  expectTypeOf(pickPaths(book, ['id', 'sequel.id'])).toEqualTypeOf<('id' | 'sequel.id')[]>();
  // @ts-expect-error -- one of them is misspelt
  pickPaths(book, ['id', 'sequel.di']);
});

test("Path checks the paths of a user's own function", () => {
  const wants = <P extends string>(path: Path<Book, P>) => has(book, path);
  wants('sequel.id');
  // @ts-expect-error -- misspelt
  wants('sequel.di');
});

test('merge is undefined only where the entries may be missing', () => {
  expectTypeOf(merge(book.reviews!)).toEqualTypeOf<Review>();
  expectTypeOf(merge(book.reviews)).toEqualTypeOf<Review | undefined>();
  expectTypeOf(merge(find(book, 'sequel.sequel'))).toEqualTypeOf<Book | undefined>();
  has(merge(book.reviews), 'stars');
});

test('connectionNodes takes only a connection', () => {
  expectTypeOf(connectionNodes(shelf)).toEqualTypeOf<Book | undefined>();
  // @ts-expect-error -- it has neither nodes nor edges
  connectionNodes(book);
});

test("perAlias has the entry's arguments and the load's result", () => {
  expectTypeOf(perAlias(book.reviews, async ({ args }) => args.first)).toEqualTypeOf<
    PerAlias<Promise<number>>
  >();
});

test('walk infers its state', () => {
  walk(book, { state: 0, next: (_entry, { state }) => state + 1 });
  // @ts-expect-error -- next must return what it is given
  walk(book, { state: 0, next: () => 'text' });
});

test('with selectionOf, a path is any string', () => {
  const selection = selectionOf(info);
  expectTypeOf(find(selection, String(1))).toEqualTypeOf<readonly UntypedEntry[]>();
  expectTypeOf(pickPaths(selection, ['a', 'b.c'])).toEqualTypeOf<('a' | 'b.c')[]>();
  expectTypeOf(connectionNodes(selection)).toEqualTypeOf<UntypedSelection | undefined>();
  expectTypeOf(selection['items']?.[0].args['limit']).toEqualTypeOf<unknown>();
});

test('only is undefined only where the entries may be missing', () => {
  expectTypeOf(only(book.reviews!).args.first).toEqualTypeOf<number>();
  expectTypeOf(only(book.reviews)?.fields).toEqualTypeOf<Review | undefined>();
});

test('selectionOf gives the type that its info carries', () => {
  expectTypeOf(selectionOf(info as SelectionInfo<Book>)).toEqualTypeOf<Book>();
  expectTypeOf(selectionOf(info as SelectionInfo<Book>, 'Work')).toEqualTypeOf<UntypedSelection>();
  expectTypeOf(selectionOf(info)).toEqualTypeOf<UntypedSelection>();
  expectTypeOf(selectionOf(JSON.parse('{}'))).toEqualTypeOf<UntypedSelection>();
});

test('WithSelections types each info, and is assignable back', () => {
  type Resolve = (parent: 1, args: 2, context: 3, info: GraphQLResolveInfo) => void;
  type Resolvers = { Book?: { sequel?: Resolve | { resolve: Resolve } } };
  const resolvers: WithSelections<Resolvers, { Book: Book }> = {
    Book: {
      sequel: (_parent, _args, _context, info) => {
        expectTypeOf(selectionOf(info)).toEqualTypeOf<Book>();
      },
    },
  };
  expectTypeOf(resolvers).toExtend<Resolvers>();
});

test('a plain segment covers every possible type', () => {
  has(book, 'reviews.about.sequel.id');
  expectTypeOf(find(book, 'reviews.about.reviews')[0]!.args.first).toEqualTypeOf<number>();
  // @ts-expect-error -- no possible type has it
  has(book, 'reviews.about.stars');
  // @ts-expect-error -- a field is no possible type
  has(book, 'reviews.about.$on.id');
});

test('entries serve as a selection', () => {
  has(book.reviews, 'about.id');
  has(find(book, 'sequel.reviews'), 'stars');
  expectTypeOf(find(book.sequel, 'reviews')[0]!.args.first).toEqualTypeOf<number>();
  expectTypeOf(pickPaths(book.reviews, ['stars'])).toEqualTypeOf<'stars'[]>();
  expectTypeOf(connectionNodes({} as Entries<Shelf>)).toEqualTypeOf<Book | undefined>();
  has(selectionOf(info)['items'], String(1));
  // @ts-expect-error -- a member of the list, and no field
  has(book.reviews, 'length');
  // @ts-expect-error -- nothing is beneath a leaf
  has(book.id, 'length');
  // @ts-expect-error -- a member of the entry, and no field
  has(only(book.reviews), 'name');
  // @ts-expect-error -- they are no connection
  connectionNodes(book.reviews);
});

test("a user's generic function can hand its selection and path on", () => {
  const wants = <S extends object, P extends string>(from: S, path: Path<S, P>) => has(from, path);
  wants(book, 'sequel.id');
});

test('a snapshot is typed like its selection', () => {
  const review = snapshot(book).reviews![0];
  expectTypeOf(review.args.first).toEqualTypeOf<number>();
  expectTypeOf(review.fields.about![0].fields.$on.Book).toEqualTypeOf<Snapshot<Book>>();
  expectTypeOf(review.fields.stars![0]).not.toHaveProperty('fields');
  expectTypeOf(snapshot(book.reviews!)).toEqualTypeOf<Snapshot<Review>>();
  expectTypeOf(snapshot(book.reviews)).toEqualTypeOf<Snapshot<Review> | undefined>();
  expectTypeOf(snapshot(find(book, 'reviews'))).toEqualTypeOf<Snapshot<Review> | undefined>();
  expectTypeOf(snapshot(book.id!)).toEqualTypeOf<undefined>();
  expectTypeOf(snapshot(selectionOf(info))['a']![0].args['b']).toEqualTypeOf<unknown>();
});

test('one entry serves as a list of one', () => {
  const reviews = only(book.reviews!);
  has(only(book.reviews), 'about.id');
  expectTypeOf(find(only(book.sequel), 'reviews')[0]!.args.first).toEqualTypeOf<number>();
  expectTypeOf(snapshot(reviews)).toEqualTypeOf<Snapshot<Review>>();
  expectTypeOf(snapshot(only(book.reviews))).toEqualTypeOf<Snapshot<Review> | undefined>();
  expectTypeOf(snapshot(only(book.id!))).toEqualTypeOf<undefined>();
  expectTypeOf(snapshot(only(selectionOf(info)['a']))!['b']![0].key).toEqualTypeOf<string>();
  expectTypeOf(merge(reviews)).toEqualTypeOf<Review>();
  expectTypeOf(only(reviews)).toEqualTypeOf(reviews);
  expectTypeOf(perAlias(reviews, ({ args }) => args.first)).toEqualTypeOf<PerAlias<number>>();
  expectTypeOf(connectionNodes({} as Entry<Shelf>)).toEqualTypeOf<Book | undefined>();
});

test('an info does not compile in place of a selection', () => {
  // @ts-expect-error -- an info
  selectionKey(info);
  // @ts-expect-error -- a typed info
  selectionKey(info as SelectionInfo<Book>);
  // @ts-expect-error -- an info
  selectionShape(info);
  // @ts-expect-error -- an info
  snapshot(info);
  // @ts-expect-error -- an info
  fieldMap(info);
  // @ts-expect-error -- an info
  fieldPaths(info);
  // @ts-expect-error -- an info
  walk(info, {});
  // @ts-expect-error -- an info
  has(info, 'path');
  // @ts-expect-error -- an info
  find(info, 'path');
  // @ts-expect-error -- an info
  pickPaths(info, ['path']);
  // @ts-expect-error -- an info
  connectionNodes(info);
});

test('every other object still compiles', () => {
  fieldMap({} as object);
  fieldMap({} as Record<string, unknown>);
  fieldMap({} as Pick<Book, 'id'>);
  interface WithThatName {
    readonly fieldNodes?: Entries;
  }
  has({} as WithThatName, 'fieldNodes');
  void (<S extends object>(selection: S) => [selectionKey(selection), snapshot(selection)]);
  void (<S extends Book>(selection: S) => [selectionKey(selection), snapshot(selection)]);
});

test('an info whose type is a parameter has an untyped selection', () => {
  void (<Info extends GraphQLResolveInfo>(info: Info) => {
    const selection: UntypedSelection = selectionOf(info);
    const names: string[] = Object.keys(selectionOf(info));
    const limit: unknown = only(selectionOf(info)['items'])?.args['limit'];
    const found: readonly UntypedEntry[] = find(selectionOf(info), 'items.product');
    const key: string | undefined = find(selectionOf(info), 'items')[0]?.key;
    const paths: 'a.b'[] = pickPaths(selectionOf(info), ['a.b']);
    const nodes: UntypedSelection | undefined = connectionNodes(selectionOf(info));
    has(selectionOf(info), 'items.product');
    has(selectionOf(info), String(1));
    fieldMap(selectionOf(info));
    walk(selectionOf(info), {});
    return [selection, names, limit, found, key, paths, nodes, selectionOf(info).$on?.['Book']];
  });
});

test('a generic function passes on the selection type of its info', () => {
  const inferred = <Info extends GraphQLResolveInfo>(info: Info) => selectionOf(info);
  const declared = <Info extends GraphQLResolveInfo>(info: Info): SelectionOf<Info> =>
    selectionOf(info);
  expectTypeOf(inferred(info as SelectionInfo<Book>)).toEqualTypeOf<Book>();
  expectTypeOf(declared(info as SelectionInfo<Book>)).toEqualTypeOf<Book>();
  void (<S extends object>(info: SelectionInfo<S>): S => selectionOf(info));
  void (<Info extends SelectionInfo<Book>>(info: Info) => selectionOf(info).id);
});
