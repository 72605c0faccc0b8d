import { BoundedCache } from '../core/bounded-cache';
import { HttpMediaTypeNotAcceptableException, LimitExceededException } from './exceptions';
import { splitOutsideQuotes } from './header-syntax';
import { HttpStatus } from './http-status';
import { InvalidMediaTypeException, MediaType } from './media-type';

/** What a request without `Accept` accepts. */
export const ACCEPT_ALL: readonly MediaType[] = Object.freeze([MediaType.ALL]);

const byLimit = new BoundedCache(8, (limit: number) => new BoundedCache(256, (header: string) => parse(header, limit)));

/** The entries of an `Accept` header, best first. The same header gives the same array, so it can key a cache. */
export function parseAccept(header: string | undefined, maxEntries: number): readonly MediaType[] {
  return !header || header === '*/*' ? ACCEPT_ALL : byLimit.get(maxEntries).get(header);
}

/** A copy with the best first. `isMoreSpecific` is only a partial order, which `Array.sort` cannot take. */
export function sortBySpecificity(mediaTypes: readonly MediaType[]): MediaType[] {
  const sorted: MediaType[] = [];
  for (const mediaType of mediaTypes) {
    sorted.splice(sorted.findLastIndex((earlier) => !mediaType.isMoreSpecific(earlier)) + 1, 0, mediaType);
  }
  return sorted;
}

function parse(header: string, maxEntries: number): readonly MediaType[] {
  const entries = splitOutsideQuotes(header, ',');
  if (entries.length === 0) return ACCEPT_ALL;
  if (entries.length > maxEntries)
    throw new LimitExceededException('acceptEntries', maxEntries, HttpStatus.NOT_ACCEPTABLE);
  try {
    return Object.freeze(sortBySpecificity(entries.map((entry) => MediaType.parseMediaType(entry))));
  } catch (error) {
    if (!(error instanceof InvalidMediaTypeException)) throw error;
    throw new HttpMediaTypeNotAcceptableException(
      `The Accept header has "${error.getMediaType()}", which is not a media type.`,
    );
  }
}
