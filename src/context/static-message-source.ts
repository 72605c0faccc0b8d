import type { Locale } from '../core/locale';
import { entriesOf, type MapLike } from '../core/records';
import { AbstractMessageSource } from './abstract-message-source';
import { fallbackTags } from './locale-fallback';

/** Messages that are added in code, for tests and small applications. `de-CH` falls back on `de`. */
export class StaticMessageSource extends AbstractMessageSource {
  private readonly byCode = new Map<string, Map<string, string>>();

  addMessage(code: string, locale: Locale, message: string): void {
    this.byCode.set(code, (this.byCode.get(code) ?? new Map<string, string>()).set(locale.baseName, message));
  }

  addMessages(messages: MapLike<string>, locale: Locale): void {
    for (const [code, message] of entriesOf(messages)) this.addMessage(code, locale, message);
  }

  protected resolveCode(code: string, locale: Locale): string | undefined {
    const byTag = this.byCode.get(code);
    const tag = fallbackTags(locale).find((each) => byTag?.has(each));
    return tag && byTag?.get(tag);
  }
}
