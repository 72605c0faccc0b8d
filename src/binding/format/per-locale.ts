import { BoundedCache } from '../../core/bounded-cache';
import { DEFAULT_LOCALE, type Locale } from '../../core/locale';

/**
 * Remembers what is built for each locale, since `Intl` formatters are slow to create. `build` gets the tags to give
 * to `Intl`: a language that it lacks must not fall back on the machine's own.
 */
export function perLocale<T>(build: (tags: string[]) => T): (locale: Locale) => T {
  const built = new BoundedCache(64, (tag: string) => build([tag, DEFAULT_LOCALE.baseName]));
  return (locale) => built.get(locale.baseName);
}
