import { BoundedCache } from './bounded-cache';
import { WebMvcError } from './errors';

/** `Intl.Locale`, under the name that Spring code uses. */
export const Locale: typeof Intl.Locale = Intl.Locale;
export type Locale = Intl.Locale;

/** Used when neither the request nor the application names a locale, whatever the machine's own is. */
export const DEFAULT_LOCALE: Locale = new Locale('en');

const LONGEST_TAG = 64;

const parsed = new BoundedCache(256, (tag: string): Locale | undefined => {
  try {
    return new Locale(tag.replaceAll('_', '-'));
  } catch {
    return undefined;
  }
});

/** Reads `de-CH` or Java's `de_CH`. Anything that is no language tag gives `undefined`. */
export function parseLocale(tag: string): Locale | undefined {
  return tag.length > LONGEST_TAG ? undefined : parsed.get(tag);
}

/** For a setting that takes a locale or its tag. */
export function toLocale(given: Locale | string): Locale {
  const locale = typeof given === 'string' ? parseLocale(given) : given;
  if (locale) return locale;
  throw new WebMvcError('WEBMVC_BAD_OPTION', `"${String(given)}" is no language tag. Write one such as de-CH.`);
}
