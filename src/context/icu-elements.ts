import type { Formatters, IntlMessageFormat } from 'intl-messageformat';
import { BoundedCache } from '../core/bounded-cache';
import { lazy } from '../core/lazy';
import { plainFormat } from './message-values';

type IcuElements = ReturnType<IntlMessageFormat['getAst']>;

// eslint-disable-next-line @typescript-eslint/no-require-imports
const icu = lazy(() => require('intl-messageformat') as typeof import('intl-messageformat'));

const ICU_PLAIN_ARGUMENT = 1;

/** Compiles what stands between the braces of a plural, a selection or a skeleton. */
export function compileIcu(element: string, locales: string[]): (args: readonly unknown[]) => string {
  const formatters = intlFormatters(locales);
  const message = new (icu().IntlMessageFormat)(`{${element}}`, locales, undefined, { ignoreTag: true, formatters });
  const plainArguments = renamePlainArguments(message.getAst());
  const plain = plainFormat(locales);
  return (args) => {
    const values = Object.fromEntries(args.entries()) as Record<string, string>;
    for (const index of plainArguments)
      values[`plain${index}`] = index < args.length ? plain(args[index]) : `{${index}}`;
    return message.format(values) as string;
  };
}

/** The library's own would print dates in the server's zone. */
function intlFormatters(locales: string[]): Formatters {
  const cached = <O, F>(create: (options: O) => F): ((locales: unknown, options?: O) => F) => {
    const formats = new BoundedCache(16, (options: string) => create(JSON.parse(options) as O));
    return (_, options) => formats.get(JSON.stringify(options ?? {}));
  };
  return {
    getNumberFormat: cached((options: object) => new Intl.NumberFormat(locales, options)),
    getDateTimeFormat: cached((options: object) => new Intl.DateTimeFormat(locales, { ...options, timeZone: 'UTC' })),
    getPluralRules: cached((options: object) => new Intl.PluralRules(locales, options)),
  };
}

/** The library prints a bare `{1}` without regard to the locale, so it is given finished text under another name. */
function renamePlainArguments(elements: IcuElements): number[] {
  return elements.flatMap((element) => {
    if ('options' in element) return Object.values(element.options).flatMap(({ value }) => renamePlainArguments(value));
    if (element.type !== ICU_PLAIN_ARGUMENT) return [];
    const index = Number(element.value);
    if (Number.isNaN(index)) throw new Error(`{${element.value}} is not an argument's number`);
    element.value = `plain${index}`;
    return index;
  });
}
