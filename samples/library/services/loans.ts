import { Service } from 'webmvc';
import { Database } from './database';

export interface Loan {
  id: number;
  book: number;
  title: string;
  borrower: string;
  due: Date;
}

@Service
export class Loans {
  constructor(private readonly database: Database) {}

  /** Refuses if every copy is out. One statement checks and lends, so the last copy cannot go twice. */
  lend(book: number, member: number, due: Date): boolean {
    const sql = `
      INSERT INTO loans (book, member, due)
      SELECT id, :member, :due FROM books
      WHERE id = :book AND copies > (SELECT count(*) FROM loans WHERE book = :book)`;
    return this.database.update(sql, { book, member, due: due.getTime() }) > 0;
  }

  takeBack(id: number): void {
    this.database.update('DELETE FROM loans WHERE id = :id', { id });
  }

  list(): Loan[] {
    const rows = this.database.all<Omit<Loan, 'due'> & { due: number }>(`
      SELECT loans.id, book, title, name AS borrower, due
      FROM loans JOIN books ON books.id = book JOIN members ON members.id = member
      ORDER BY due`);
    return rows.map((row) => ({ ...row, due: new Date(row.due) }));
  }
}
