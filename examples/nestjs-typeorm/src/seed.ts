import type { EntityManager } from 'typeorm';
import { Comment, Post, User } from './entities.js';

export async function seed(manager: EntityManager): Promise<void> {
  await manager.insert(User, [
    { id: 1, firstName: 'Ada', lastName: 'Moss', bio: 'Writes about databases.' },
    { id: 2, firstName: 'Bob', lastName: 'Lee', bio: 'Writes about APIs.' },
  ]);
  const [ada, bob] = [{ id: 1 }, { id: 2 }];
  await manager.insert(Post, [
    { id: 1, author: ada, title: 'Indexes', body: 'Index every foreign key.' },
    { id: 2, author: ada, title: 'Joins', body: 'Two joined lists multiply.' },
    { id: 3, author: ada, title: 'Locks', body: 'To be written.', draft: true },
    { id: 4, author: bob, title: 'Cursors', body: 'Offsets skip rows.' },
  ]);
  await manager.insert(Comment, [
    { post: { id: 2 }, author: bob, text: 'So that is why.' },
    { post: { id: 4 }, author: ada, text: 'Agreed.' },
  ]);
}
