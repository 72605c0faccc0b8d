import { BoundedCache } from '../core/bounded-cache';
import { Locale } from '../core/locale';

/** Chinese is told apart by script, and its bundles are as often named by region. */
const REGION_OF_SCRIPT: Readonly<Record<string, string>> = { Hans: 'CN', Hant: 'TW' };

const chains = new BoundedCache(256, (tag: string): readonly string[] => {
  const locale = new Locale(tag);
  const { language, baseName } = locale;
  const script = locale.script ?? (language === 'zh' && locale.region ? locale.maximize().script : undefined);
  const region = locale.region ?? (language === 'zh' && script ? REGION_OF_SCRIPT[script] : undefined);
  const narrower = [script && region && `${script}-${region}`, script, region].filter(Boolean);
  const hasVariant = baseName.split('-').length > [language, locale.script, locale.region].filter(Boolean).length;
  return [...(hasVariant ? [baseName] : []), ...narrower.map((rest) => `${language}-${rest}`), language];
});

/** The tags to look a message up under, most specific first: `zh-Hant-TW`, `zh-Hant`, `zh-TW`, `zh`. */
export function fallbackTags(locale: Locale): readonly string[] {
  return chains.get(locale.toString());
}
