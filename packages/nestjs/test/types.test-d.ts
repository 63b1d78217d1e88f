import type { UntypedSelection } from '@graphql-selected/runtime';
import type * as theirs from '@jenyus-org/nestjs-graphql-utils';
import { expectTypeOf, test } from 'vitest';
import { HasFields, Select, Selections } from '../src/index.js';
import { select } from './support/generated/selections.js';
import type { SelectedItem, SelectedPost, SelectedUser } from './support/generated/selections.js';

test("@Select compiles only on a parameter of the accessor's type", () => {
  class Users {
    right(
      @Select(select.User) user: SelectedUser,
      @Select(select.User) part: Pick<SelectedUser, 'posts'>,
      @Select(select.User) unknown: unknown,
      @Select(select.User) loose: UntypedSelection,
      @Select() untyped: UntypedSelection,
      @Select(select.Item) optional?: SelectedItem,
    ) {
      return [user, part, unknown, loose, untyped, optional];
    }

    wrong(
      // @ts-expect-error -- SelectedUser is assignable to SelectedPost, but has no title
      @Select(select.User) post: SelectedPost,
      // @ts-expect-error -- not a selection
      @Select(select.User) names: string[],
      // @ts-expect-error -- the row, not its selection
      @Select(select.User) row: { id: string },
    ) {
      return [post, names, row];
    }

    protected hidden(@Select(select.User) user: SelectedUser) {
      return user;
    }
  }
  expectTypeOf(new Users()).toHaveProperty('right');
});

test('@Select is a ParameterDecorator, and takes only an accessor', () => {
  expectTypeOf(Select(select.User)).toExtend<ParameterDecorator>();
  // @ts-expect-error -- a name is not an accessor
  Select('User');
});

test("the other package's arguments compile", () => {
  expectTypeOf(HasFields).toExtend<typeof theirs.HasFields>();
  expectTypeOf(Selections).toExtend<typeof theirs.Selections>();
});
