import type { GraphQLResolveInfo } from 'graphql';
import type { Context } from '../graph.js';
import type { StrictAccessor as $Accessor, Entries as $Entries, StrictSelection as $Strict } from '@graphql-selected/runtime';
import { accessor as $accessor } from '@graphql-selected/runtime';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
};

export type AddBookPayload = {
  __typename?: 'AddBookPayload';
  book?: Maybe<Book>;
};

export type Author = {
  __typename?: 'Author';
  /** Oldest first. */
  books: Array<Book>;
  /** Null for everyone but the author. */
  email?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
};


export type AuthorBooksArgs = {
  filter?: InputMaybe<BookFilter>;
  limit?: Scalars['Int']['input'];
};

export type Book = {
  __typename?: 'Book';
  author: Author;
  id: Scalars['ID']['output'];
  title: Scalars['String']['output'];
  year: Scalars['Int']['output'];
};

export type BookConnection = {
  __typename?: 'BookConnection';
  nodes: Array<Book>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type BookFilter = {
  title__contains?: InputMaybe<Scalars['String']['input']>;
  year__gte?: InputMaybe<Scalars['Int']['input']>;
};

export type Mutation = {
  __typename?: 'Mutation';
  /** Adds a draft, which only its author can see. */
  addBook?: Maybe<AddBookPayload>;
};


export type MutationAddBookArgs = {
  title: Scalars['String']['input'];
  year: Scalars['Int']['input'];
};

export type PageInfo = {
  __typename?: 'PageInfo';
  endCursor?: Maybe<Scalars['String']['output']>;
  hasNextPage: Scalars['Boolean']['output'];
};

export type Query = {
  __typename?: 'Query';
  author?: Maybe<Author>;
  /** Newest first. */
  books: BookConnection;
};


export type QueryAuthorArgs = {
  id: Scalars['ID']['input'];
};


export type QueryBooksArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<BookFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
};



export type ResolverTypeWrapper<T> = Promise<T> | T;


export type ResolverWithResolve<TResult, TParent, TContext, TArgs> = {
  resolve: ResolverFn<TResult, TParent, TContext, TArgs>;
};
export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs> | ResolverWithResolve<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: any[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;





/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  AddBookPayload: ResolverTypeWrapper<AddBookPayload>;
  Author: ResolverTypeWrapper<Author>;
  Book: ResolverTypeWrapper<Book>;
  BookConnection: ResolverTypeWrapper<BookConnection>;
  BookFilter: BookFilter;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  PageInfo: ResolverTypeWrapper<PageInfo>;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  AddBookPayload: AddBookPayload;
  Author: Author;
  Book: Book;
  BookConnection: BookConnection;
  BookFilter: BookFilter;
  Boolean: Scalars['Boolean']['output'];
  ID: Scalars['ID']['output'];
  Int: Scalars['Int']['output'];
  Mutation: Record<PropertyKey, never>;
  PageInfo: PageInfo;
  Query: Record<PropertyKey, never>;
  String: Scalars['String']['output'];
};

export type AddBookPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AddBookPayload'] = ResolversParentTypes['AddBookPayload']> = {
  book?: Resolver<Maybe<ResolversTypes['Book']>, ParentType, ContextType>;
};

export type AuthorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Author'] = ResolversParentTypes['Author']> = {
  books?: Resolver<Array<ResolversTypes['Book']>, ParentType, ContextType, RequireFields<AuthorBooksArgs, 'limit'>>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type BookResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Book'] = ResolversParentTypes['Book']> = {
  author?: Resolver<ResolversTypes['Author'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  title?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  year?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type BookConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BookConnection'] = ResolversParentTypes['BookConnection']> = {
  nodes?: Resolver<Array<ResolversTypes['Book']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type MutationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  addBook?: Resolver<Maybe<ResolversTypes['AddBookPayload']>, ParentType, ContextType, RequireFields<MutationAddBookArgs, 'title' | 'year'>>;
};

export type PageInfoResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PageInfo'] = ResolversParentTypes['PageInfo']> = {
  endCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasNextPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type QueryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  author?: Resolver<Maybe<ResolversTypes['Author']>, ParentType, ContextType, RequireFields<QueryAuthorArgs, 'id'>>;
  books?: Resolver<ResolversTypes['BookConnection'], ParentType, ContextType, Partial<QueryBooksArgs>>;
};

export type Resolvers<ContextType = Context> = {
  AddBookPayload?: AddBookPayloadResolvers<ContextType>;
  Author?: AuthorResolvers<ContextType>;
  Book?: BookResolvers<ContextType>;
  BookConnection?: BookConnectionResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  PageInfo?: PageInfoResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
};



type Scalar$ID = Scalars['ID']['input'];
type Scalar$Int = Scalars['Int']['input'];
type Scalar$String = Scalars['String']['input'];

export interface SelectedAddBookPayload extends $Strict<'AddBookPayload'> {
  readonly __typename?: $Entries;
  readonly book?: $Entries<SelectedBook>;
}

export interface SelectedAuthor extends $Strict<'Author'> {
  readonly __typename?: $Entries;
  /** Oldest first. */
  readonly books?: $Entries<SelectedBook, {
    readonly filter?: BookFilter | null;
    readonly limit: Scalar$Int;
  }>;
  /** Null for everyone but the author. */
  readonly email?: $Entries;
  readonly id?: $Entries;
  readonly name?: $Entries;
}

export interface SelectedBook extends $Strict<'Book'> {
  readonly __typename?: $Entries;
  readonly author?: $Entries<SelectedAuthor>;
  readonly id?: $Entries;
  readonly title?: $Entries;
  readonly year?: $Entries;
}

export interface SelectedBookConnection extends $Strict<'BookConnection'> {
  readonly __typename?: $Entries;
  readonly nodes?: $Entries<SelectedBook>;
  readonly pageInfo?: $Entries<SelectedPageInfo>;
  readonly totalCount?: $Entries;
}

export interface SelectedMutation extends $Strict<'Mutation'> {
  readonly __typename?: $Entries;
  /** Adds a draft, which only its author can see. */
  readonly addBook?: $Entries<SelectedAddBookPayload, { readonly title: Scalar$String; readonly year: Scalar$Int }>;
}

export interface SelectedPageInfo extends $Strict<'PageInfo'> {
  readonly __typename?: $Entries;
  readonly endCursor?: $Entries;
  readonly hasNextPage?: $Entries;
}

export interface SelectedQuery extends $Strict<'Query'> {
  readonly __typename?: $Entries;
  readonly author?: $Entries<SelectedAuthor, { readonly id: Scalar$ID }>;
  /** Newest first. */
  readonly books?: $Entries<SelectedBookConnection, {
    readonly after?: Scalar$String | null;
    readonly filter?: BookFilter | null;
    readonly first?: Scalar$Int | null;
  }>;
}

/** The selection of each type, by its GraphQL name. */
export interface SelectedTypes {
  readonly AddBookPayload: SelectedAddBookPayload;
  readonly Author: SelectedAuthor;
  readonly Book: SelectedBook;
  readonly BookConnection: SelectedBookConnection;
  readonly Mutation: SelectedMutation;
  readonly PageInfo: SelectedPageInfo;
  readonly Query: SelectedQuery;
}

/** The selection of the type with this GraphQL name. */
export type Selected<Name extends keyof SelectedTypes> = SelectedTypes[Name];

export const selectAddBookPayload: $Accessor<SelectedAddBookPayload> = /* @__PURE__ */ $accessor('AddBookPayload');
export const selectAuthor: $Accessor<SelectedAuthor> = /* @__PURE__ */ $accessor('Author');
export const selectBook: $Accessor<SelectedBook> = /* @__PURE__ */ $accessor('Book');
export const selectBookConnection: $Accessor<SelectedBookConnection> = /* @__PURE__ */ $accessor('BookConnection');
export const selectMutation: $Accessor<SelectedMutation> = /* @__PURE__ */ $accessor('Mutation');
export const selectPageInfo: $Accessor<SelectedPageInfo> = /* @__PURE__ */ $accessor('PageInfo');
export const selectQuery: $Accessor<SelectedQuery> = /* @__PURE__ */ $accessor('Query');

/** Reads what the client selected beneath a field: one accessor per GraphQL type. */
export const select: {
  readonly AddBookPayload: $Accessor<SelectedAddBookPayload>;
  readonly Author: $Accessor<SelectedAuthor>;
  readonly Book: $Accessor<SelectedBook>;
  readonly BookConnection: $Accessor<SelectedBookConnection>;
  readonly Mutation: $Accessor<SelectedMutation>;
  readonly PageInfo: $Accessor<SelectedPageInfo>;
  readonly Query: $Accessor<SelectedQuery>;
} = {
  AddBookPayload: selectAddBookPayload,
  Author: selectAuthor,
  Book: selectBook,
  BookConnection: selectBookConnection,
  Mutation: selectMutation,
  PageInfo: selectPageInfo,
  Query: selectQuery,
};
