import { Service } from 'webmvc';
import type { EntryForm } from './entry-form';

export interface Entry {
  readonly name: string;
  readonly message: string;
  readonly signedAt: Date;
}

/** Keeps the entries in memory, until a database takes its place. */
@Service
export class Guestbook {
  private readonly entries: Entry[] = [];

  newestFirst(): Entry[] {
    return this.entries.toReversed();
  }

  sign({ name, message }: EntryForm): Entry {
    const entry = { name, message, signedAt: new Date() };
    this.entries.push(entry);
    return entry;
  }
}
