import { HttpStatus, ResponseStatus } from 'webmvc';

export enum Genre {
  NOVEL = 'NOVEL',
  ADVENTURE = 'ADVENTURE',
  MYSTERY = 'MYSTERY',
  FANTASY = 'FANTASY',
  POETRY = 'POETRY',
  NONFICTION = 'NONFICTION',
}

/** What staff say about a book. */
export interface BookDetails {
  title: string;
  author: string;
  year: number;
  genre: Genre;
  copies: number;
  /** In euros, to replace a lost copy. */
  price?: number;
  summary?: string;
}

export interface Book extends BookDetails {
  id: number;
  /** The name of its file in the `CoverStore`. */
  cover?: string;
  /** The copies that are not on loan. */
  available: number;
}

@ResponseStatus(HttpStatus.NOT_FOUND)
export class NoSuchBookError extends Error {
  constructor(id: number) {
    super(`There is no book ${id}.`);
  }
}
