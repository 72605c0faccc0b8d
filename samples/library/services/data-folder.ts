import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Where the library keeps its database and its covers. Delete the folder to start afresh. */
export class DataFolder {
  readonly path: string;
  readonly database: string;
  readonly covers: string;

  constructor(path: string) {
    this.path = resolve(path);
    this.database = join(this.path, 'library.db');
    this.covers = join(this.path, 'covers');
    mkdirSync(this.covers, { recursive: true });
  }
}
