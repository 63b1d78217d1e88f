import { test } from 'vitest';
import { Reads } from '../src/loader.js';

test('@Reads checks names against its type argument, and takes any without one', () => {
  class User {
    firstName = '';
    posts: { title: string }[] = [];

    @Reads<User>('firstName', 'posts.title') city = '';

    @Reads('anything')
    get greeting() {
      return this.firstName;
    }

    // @ts-expect-error -- User has no such property
    @Reads<User>('fristName')
    shout() {
      return this.firstName;
    }
  }
  return User;
});
