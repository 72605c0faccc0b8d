import { BoundedCache } from '../../core/bounded-cache';
import { DEFAULT_LOCALE, type Locale, parseLocale } from '../../core/locale';

const MOST_ENTRIES = 50;
const NO_PREFERENCE: readonly Locale[] = Object.freeze([DEFAULT_LOCALE]);

const known = new BoundedCache(256, (header: string): readonly Locale[] => {
  const locales = header
    .split(',', MOST_ENTRIES)
    .map((entry) => {
      const [tag = '', weight = 'q=1'] = entry.split(';').map((part) => part.trim());
      return { locale: parseLocale(tag), quality: weight.startsWith('q=') ? Number(weight.slice(2)) : 0 };
    })
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality)
    .flatMap(({ locale }) => locale ?? []);
  return locales.length > 0 ? Object.freeze(locales) : NO_PREFERENCE;
});

/** The client's locales, best first. Never empty: what cannot be read is passed over, and the default stands in. */
export function parseAcceptLanguage(header: string | undefined): readonly Locale[] {
  return header ? known.get(header) : NO_PREFERENCE;
}
