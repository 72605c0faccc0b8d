import { resolve } from 'node:path';
import { lazy } from '../core/lazy';
import { Locale, toLocale } from '../core/locale';
import { consoleLogger, type Logger } from '../core/logger';
import type { Nullable } from '../core/maybe-async';
import { checkedCharset, isUtf8Charset } from '../http/charset';
import { AbstractMessageSource } from './abstract-message-source';
import type { ApplicationContext } from './application-context';
import { ResourceBundle } from './resource-bundle';

const systemLocale = lazy(() => new Locale(new Intl.DateTimeFormat().resolvedOptions().locale));

/** Messages from `.properties` files: `messages_de_CH`, then `messages_de`, then `messages`. */
export class ResourceBundleMessageSource extends AbstractMessageSource {
  private basenames: readonly string[] = [];
  private baseDirectory = process.cwd();
  private legacyEncoding: string | undefined;
  private defaultLocale: Locale | undefined;
  private fallbackToSystemLocale = false;
  private cacheMillis = Infinity;
  private logger: Logger = consoleLogger();
  private readonly warned = new Set<string>();
  private loaded: { readonly bundles: readonly ResourceBundle[]; readonly at: number } | undefined;

  /** A bundle's path without locale and extension, such as `i18n/messages`. */
  setBasename(basename: string): void {
    this.setBasenames(basename);
  }

  /** Several bundles. The first that has a code wins. */
  setBasenames(...basenames: string[]): void {
    this.basenames = basenames;
    this.clearCache();
  }

  addBasenames(...basenames: string[]): void {
    this.setBasenames(...this.basenames, ...basenames);
  }

  /** Where relative basenames start. By default the working directory. */
  setBaseDirectory(directory: string): void {
    this.baseDirectory = resolve(directory);
    this.clearCache();
  }

  /** The encoding of files that are neither UTF-8 nor UTF-16. By default ISO-8859-1. */
  setDefaultEncoding(encoding: string): void {
    this.legacyEncoding = isUtf8Charset(checkedCharset(encoding)) ? undefined : encoding;
    this.clearCache();
  }

  /** The locale that stands in for one with no file of its own. */
  setDefaultLocale(locale: Nullable<Locale | string>): void {
    this.defaultLocale = locale == null ? undefined : toLocale(locale);
  }

  /** Makes the machine's locale the default one. Off, unlike in Spring. */
  setFallbackToSystemLocale(fallBack: boolean): void {
    this.fallbackToSystemLocale = fallBack;
  }

  /** How long before the files are read again: -1, the default, for never, and 0 for every message. */
  setCacheSeconds(seconds: number): void {
    this.cacheMillis = seconds < 0 ? Infinity : seconds * 1000;
  }

  /** Has the files read again for the next message. */
  clearCache(): void {
    this.loaded = undefined;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.logger = context.getLogger();
  }

  /** Reads the files, so that a missing one stops the start. */
  afterPropertiesSet(): void {
    this.getBundles();
  }

  protected resolveCode(code: string, locale: Locale): string | undefined {
    const fallback = this.getFallbackLocale();
    for (const bundle of this.getBundles()) {
      const message = bundle.find(code, locale, fallback);
      if (message !== undefined) return message;
    }
    return undefined;
  }

  protected override getDefaultLocale(): Locale {
    return this.getFallbackLocale() ?? super.getDefaultLocale();
  }

  private getFallbackLocale(): Locale | undefined {
    return this.defaultLocale ?? (this.fallbackToSystemLocale ? systemLocale() : undefined);
  }

  private getBundles(): readonly ResourceBundle[] {
    if (this.loaded && Date.now() - this.loaded.at < this.cacheMillis) return this.loaded.bundles;
    const bundles = this.basenames.map((name) => ResourceBundle.load(name, this.baseDirectory, this.legacyEncoding));
    this.loaded = { bundles, at: Date.now() };
    for (const warning of bundles.flatMap((bundle) => bundle.warnings)) {
      if (!this.warned.has(warning)) this.logger.warn({}, warning);
      this.warned.add(warning);
    }
    return bundles;
  }
}
