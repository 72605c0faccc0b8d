import { type MultipartFile, Service } from 'webmvc';
import { type Book, type BookDetails, type Genre, NoSuchBookError } from './book';
import { CoverStore } from './cover-store';
import { Database } from './database';
import { Page } from './page';

export interface BookQuery {
  /** Words that must all be in the title or the author's name. */
  q?: string;
  genre?: Genre;
}

const BOOKS = 'SELECT *, copies - (SELECT count(*) FROM loans WHERE book = books.id) AS available FROM books';
const MATCHING = `
  WHERE (:genre IS NULL OR genre = :genre)
    AND NOT EXISTS (SELECT 1 FROM json_each(:patterns) WHERE keywords NOT LIKE value ESCAPE '\\')`;

@Service
export class Catalogue {
  constructor(
    private readonly database: Database,
    private readonly covers: CoverStore,
  ) {}

  search(query: BookQuery, page: number): Page<Book> {
    const [counted] = this.database.all<{ total: number }>(
      `SELECT count(*) AS total FROM books ${MATCHING}`,
      criteriaOf(query),
    );
    return new Page(page, counted?.total ?? 0, (limit, offset) => this.list(query, limit, offset));
  }

  /** Without a limit, all that match. */
  list(query: BookQuery, limit = -1, offset = 0): Book[] {
    const sql = `${BOOKS} ${MATCHING} ORDER BY keywords, id LIMIT :limit OFFSET :offset`;
    return this.database.all(sql, { ...criteriaOf(query), limit, offset });
  }

  get(id: number): Book {
    const book = this.database.first<Book>(`${BOOKS} WHERE id = :id`, { id });
    if (!book) throw new NoSuchBookError(id);
    return book;
  }

  /** Gives the new book's id. */
  add(details: BookDetails): number {
    return this.database.insert(
      `INSERT INTO books (title, author, year, genre, copies, price, summary, keywords)
       VALUES (:title, :author, :year, :genre, :copies, :price, :summary, :keywords)`,
      columnsOf(details),
    );
  }

  update(id: number, details: BookDetails): void {
    this.database.update(
      `UPDATE books SET title = :title, author = :author, year = :year, genre = :genre, copies = :copies,
         price = :price, summary = :summary, keywords = :keywords
       WHERE id = :id`,
      { ...columnsOf(details), id },
    );
  }

  async replaceCover(id: number, image: MultipartFile): Promise<void> {
    const cover = await this.covers.save(image);
    const old = this.get(id).cover;
    this.database.update('UPDATE books SET cover = :cover WHERE id = :id', { id, cover });
    if (old) await this.covers.remove(old);
  }

  /** Refuses while a copy is on loan. */
  async remove({ id, cover }: Book): Promise<boolean> {
    const sql = 'DELETE FROM books WHERE id = :id AND NOT EXISTS (SELECT 1 FROM loans WHERE book = :id)';
    if (this.database.update(sql, { id }) === 0) return false;
    if (cover) await this.covers.remove(cover);
    return true;
  }
}

function columnsOf({ title, author, year, genre, copies, price, summary }: BookDetails) {
  return { title, author, year, genre, copies, price, summary, keywords: fold(`${title} ${author}`) };
}

/** `%` and `_` are escaped, so that they find only themselves. */
function criteriaOf({ q = '', genre }: BookQuery) {
  const words = fold(q).match(/\S+/g) ?? [];
  return { genre, patterns: JSON.stringify(words.map((word) => `%${word.replace(/[\\%_]/g, '\\$&')}%`)) };
}

/** Drops case, accents and apostrophes, so that "bronte" finds Brontë. SQLite only knows the case of ASCII. */
function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\p{M}'’]/gu, '')
    .toLowerCase();
}
