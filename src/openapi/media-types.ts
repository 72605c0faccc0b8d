import type { ResolvedType } from '../binding/types';
import type { MediaType } from '../http/media-type';
import { type MediaTypeRules, wantedTypes } from '../method/mapping/media-type-condition';
import type { Endpoint } from './endpoints';
import { isBinary } from './scalars';

/** The type of a form without files. */
export const FORM = 'application/x-www-form-urlencoded';
/** The type of a form with files. */
export const MULTIPART = 'multipart/form-data';

/** Those of `consumes` or `produces`, without parameters. */
export function declaredMediaTypes(rules: MediaTypeRules): string[] {
  return [...new Set(wantedTypes(rules).map(essenceOf))];
}

/** What the application's converters can read a type from, or write it as. */
export function convertibleMediaTypes(
  { environment }: Endpoint,
  type: ResolvedType,
  can: 'canRead' | 'canWrite',
): string[] {
  if (isBinary(type)) return ['application/octet-stream'];
  const able = environment.converters.filter((converter) => converter[can](type.class));
  // A string goes to the first converter that takes it, whatever its media type.
  const supported = (type.kind === 'string' ? able.slice(0, 1) : able).flatMap((converter) =>
    converter
      .getSupportedMediaTypes(type.class)
      .filter((mediaType) => mediaType.isConcrete())
      .slice(0, 1),
  );
  return supported.length > 0 ? [...new Set(supported.map(essenceOf))] : ['*/*'];
}

function essenceOf(mediaType: MediaType): string {
  return `${mediaType.getType()}/${mediaType.getSubtype()}`;
}
