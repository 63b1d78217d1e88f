// Keys and relations inside embedded objects, and composite foreign keys with no properties.
import 'reflect-metadata';
import {
  Column,
  Entity,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
} from 'typeorm';
import type { EntityManager } from 'typeorm';

class Isbn {
  @PrimaryColumn('int') group!: number;
  @PrimaryColumn('int') serial!: number;
}

class Code {
  @PrimaryColumn('text') value!: string;
}

class Taste {
  @Column('text') mood!: string;
  @ManyToOne(() => Book) favourite!: Book | null;
  @ManyToMany(() => Genre) @JoinTable({ name: 'liked_genres' }) genres!: Genre[];
}

class Profile {
  @Column('text') town!: string;
  @Column(() => Taste) taste!: Taste;
  @ManyToOne(() => Writer, 'profile.pupils') mentor!: Writer | null;
  @OneToMany(() => Writer, 'profile.mentor') pupils!: Writer[];
  @OneToOne(() => Genre, 'founder') @JoinColumn() founded!: Genre | null;
}

@Entity()
export class Writer {
  @PrimaryColumn('int') id!: number;
  @Column(() => Profile) profile!: Profile;
  @OneToMany(() => Book, 'writer') books!: Book[];
  @OneToMany(() => Review, 'writer') reviews!: Review[];
}

@Entity()
class Book {
  @Column(() => Isbn) isbn!: Isbn;
  @Column('text') title!: string;
  @ManyToOne(() => Writer, 'books') writer!: Writer;
  @ManyToOne(() => Genre) mainGenre!: Genre | null;
  @OneToMany(() => Review, 'book') reviews!: Review[];
  @ManyToMany(() => Genre, 'books') @JoinTable({ name: 'book_genres' }) genres!: Genre[];
}

@Entity()
class Genre {
  @Column(() => Code) code!: Code;
  @ManyToMany(() => Book, 'genres') books!: Book[];
  @OneToOne(() => Writer, 'profile.founded') founder!: Writer | null;
}

@Entity()
class Review {
  @PrimaryColumn('int') id!: number;
  @ManyToOne(() => Book, 'reviews') book!: Book;
  @ManyToOne(() => Writer, 'reviews') writer!: Writer;
}

export const entities = [Writer, Book, Genre, Review];

export const typeDefs = `
  type Query { writers: [Writer!]! }
  type Writer { id: Int!, profile: Profile!, books: [Book!]!, reviews: [Review!]! }
  type Profile { town: String!, taste: Taste!, mentor: Writer, pupils: [Writer!]!, founded: Genre }
  type Taste { mood: String!, favourite: Book, genres: [Genre!]! }
  type Book {
    title: String!, isbn: Isbn!, writer: Writer!, mainGenre: Genre
    reviews: [Review!]!, genres: [Genre!]!
  }
  type Isbn { group: Int!, serial: Int! }
  type Genre { code: Code!, books: [Book!]!, founder: Writer }
  type Code { value: String! }
  type Review { id: Int!, book: Book!, writer: Writer! }`;

/** Saves the sample, and gives its writers fully loaded. The books share parts of their keys. */
export async function saveSample(manager: EntityManager) {
  const genres = ['a', 'b', 'c'].map((value) => ({ code: { value } }));
  const writers = [1, 2, 3, 4].map((id) => ({
    id,
    profile: { town: `town ${id}`, taste: { mood: `mood ${id}` } },
  }));
  const books = [0, 1, 2, 3, 4, 5].map((n) => ({
    isbn: { group: n % 2, serial: n % 3 },
    title: `title ${n}`,
    writer: writers[n % 2],
    mainGenre: genres[n % 4] ?? null,
    genres: genres.slice(n % 4),
  }));
  const reviews = [0, 1, 2, 3, 4, 5, 6].map((id) => ({
    id,
    book: books[id % 5],
    writer: writers[id % 3],
  }));
  writers.forEach(({ profile }, n) => {
    Object.assign(profile, { mentor: n ? writers[0] : null, founded: genres[n] ?? null });
    Object.assign(profile.taste, { favourite: books[n * 2] ?? null, genres: genres.slice(n) });
  });
  // A writer and a book refer to each other.
  await manager.query('set session_replication_role = replica');
  await insert(manager, Genre, genres);
  await insert(manager, Writer, writers);
  await insert(manager, Book, books);
  await insert(manager, Review, reviews);

  for (const writer of writers) {
    writer.books = books.filter((book) => book.writer === writer);
    writer.reviews = reviews.filter((review) => review.writer === writer);
    writer.profile.pupils = writers.filter(({ profile }) => profile.mentor === writer);
  }
  for (const book of books) book.reviews = reviews.filter((review) => review.book === book);
  for (const genre of genres) {
    genre.books = books.filter((book) => book.genres.includes(genre));
    genre.founder = writers.find(({ profile }) => profile.founded === genre) ?? null;
  }
  return writers;
}

/** In SQL, since TypeORM's `save` fails on an embedded relation to an embedded key. */
async function insert(manager: EntityManager, entity, rows: object[]) {
  const insertRow = (table: string, values: unknown[]) =>
    manager.query(`insert into ${table} values (${values.map((_, n) => `$${n + 1}`)})`, values);
  const referencedIn = (row, columns) =>
    columns.map(({ referencedColumn }) => row && referencedColumn.getEntityValue(row));

  const { tableName, columns, relations } = manager.getRepository(entity).metadata;
  for (const row of rows) {
    const values = columns.flatMap((column) =>
      column.relationMetadata
        ? referencedIn(column.relationMetadata.getEntityValue(row), [column])
        : column.getEntityValue(row),
    );
    await insertRow(tableName, values);
    for (const relation of relations.filter(({ isManyToManyOwner }) => isManyToManyOwner)) {
      for (const related of relation.getEntityValue(row)) {
        await insertRow(relation.joinTableName, [
          ...referencedIn(row, relation.joinColumns),
          ...referencedIn(related, relation.inverseJoinColumns),
        ]);
      }
    }
  }
}
