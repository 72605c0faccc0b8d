import { sortBySpecificity } from '../http/accept';
import { MediaType } from '../http/media-type';

const BYTES = MediaType.APPLICATION_OCTET_STREAM;

// What a browser would run, or render as a document.
const ACTIVE_SUBTYPE = /html|xml|xsl|script|^css$|^x-mixed-replace$/;

/** The best concrete type that is both accepted and on offer, by quality and then by specificity. */
export function negotiate(accepted: readonly MediaType[], offers: readonly MediaType[]): MediaType | undefined {
  // An open offer takes the client's word for what the content is. A browser's word must not make it a page.
  const fromBrowser = accepted.some((wanted) => ACTIVE_SUBTYPE.test(wanted.getSubtype()));
  const matchesOf = (wanted: MediaType): MediaType[] =>
    offers
      .filter((offer) => offer.isCompatibleWith(wanted))
      .map((offer) => (fromBrowser && isOpen(offer) ? offer : narrower(wanted, offer)).copyQualityValue(wanted));
  const matches = accepted.filter((wanted) => wanted.getQualityValue() > 0).flatMap(matchesOf);
  return sortBySpecificity(matches)
    .map((match) => (match.includes(BYTES) ? BYTES : match.removeQualityValue()))
    .find((match) => match.isConcrete() && !isRefused(match, accepted));
}

/** An offer such as `text/*`, which says nothing of the format. */
export function isOpen(offer: MediaType): boolean {
  return offer.getSubtype() === '*';
}

/** Whether the closest range that includes the type has `q=0`. */
export function isRefused(mediaType: MediaType, accepted: readonly MediaType[]): boolean {
  const ranges = accepted.filter((range) => range.includes(mediaType));
  const closest = Math.max(...ranges.map(closeness));
  return ranges.length > 0 && ranges.every((range) => closeness(range) < closest || range.getQualityValue() === 0);
}

function closeness(range: MediaType): number {
  return [!range.isWildcardType(), !isOpen(range), range.isConcrete()].filter(Boolean).length;
}

/** The client's parameters are left out: its `charset` could lose characters, and the rest would only be echoed. */
function narrower(wanted: MediaType, offer: MediaType): MediaType {
  if (closeness(offer) >= closeness(wanted)) return offer;
  return new MediaType(wanted.getType(), wanted.getSubtype(), offer.getParameters());
}
