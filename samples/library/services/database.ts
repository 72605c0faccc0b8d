import Sqlite from 'libsql';
import { PreDestroy, Service } from 'webmvc';
import { DataFolder } from './data-folder';

const SCHEMA = `
  PRAGMA journal_mode = WAL;
  PRAGMA foreign_keys = ON;
  CREATE TABLE IF NOT EXISTS books (
    id INTEGER PRIMARY KEY AUTOINCREMENT, title TEXT NOT NULL, author TEXT NOT NULL, year INTEGER NOT NULL,
    genre TEXT NOT NULL, copies INTEGER NOT NULL, price REAL, summary TEXT, cover TEXT, keywords TEXT NOT NULL);
  CREATE TABLE IF NOT EXISTS members (
    id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, email TEXT NOT NULL, street TEXT NOT NULL,
    city TEXT NOT NULL, plan TEXT NOT NULL, interests TEXT NOT NULL);
  CREATE TABLE IF NOT EXISTS loans (
    id INTEGER PRIMARY KEY AUTOINCREMENT, book INTEGER NOT NULL REFERENCES books,
    member INTEGER NOT NULL REFERENCES members, due INTEGER NOT NULL);
  CREATE TABLE IF NOT EXISTS staff (username TEXT PRIMARY KEY, passwordHash TEXT NOT NULL);`;

/** The values of a statement's `:name` placeholders. Nothing else ever gets into SQL. */
type Values = Record<string, string | number | undefined>;

/** The SQLite file. */
@Service
export class Database {
  private readonly connection: Sqlite.Database;

  constructor(data: DataFolder) {
    this.connection = new Sqlite(data.database);
    this.connection.exec(SCHEMA);
  }

  all<Row>(sql: string, values: Values = {}): Row[] {
    const rows = this.connection.prepare(sql).all(withNulls(values)) as object[];
    return rows.map(withoutNulls) as Row[];
  }

  first<Row>(sql: string, values: Values = {}): Row | undefined {
    return this.all<Row>(sql, values)[0];
  }

  /** Gives the number of rows that changed. */
  update(sql: string, values: Values): number {
    return this.connection.prepare(sql).run(withNulls(values)).changes;
  }

  /** Gives the id of the new row. */
  insert(sql: string, values: Values): number {
    return Number(this.connection.prepare(sql).run(withNulls(values)).lastInsertRowid);
  }

  inTransaction(work: () => void): void {
    this.connection.transaction(work)();
  }

  @PreDestroy
  close(): void {
    this.connection.close();
  }
}

function withNulls(values: Values): object {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value ?? null]));
}

function withoutNulls(row: object): object {
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));
}
