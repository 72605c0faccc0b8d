import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename as fileNameOf, dirname, join, resolve } from 'node:path';
import { parseLines } from 'dot-properties';
import { WebMvcError } from '../core/errors';
import { type Locale, parseLocale } from '../core/locale';
import { decodeTextFile } from '../http/charset';
import { fallbackTags } from './locale-fallback';
import { hidesArgument } from './message-format';

type Messages = ReadonlyMap<string, string>;

const EXTENSION = '.properties';
const LOCALE_SUFFIX = /^[_-]([a-z]{2,3}(?:[_-]\w+)*)$/i;
const DEFAULT_FILE = '';
/** ISO-8859-1, as editors write it. */
const LATIN = 'windows-1252';
/** Pieces of UTF-8, or whole words with no ASCII letter: reading these as Latin would garble them. */
const NOT_LATIN = /[\xc2\xc3][\x80-\xbf]|[\x80-\xff]{5}/;

/** All the files of one basename, read at once, so that no locale ever becomes part of a path. */
export class ResourceBundle {
  private readonly byTag = new Map<string, Messages>();
  /** The messages that will not read as they were meant to. */
  readonly warnings: string[] = [];

  private constructor(files: readonly [tag: string, file: string][], legacyEncoding: string | undefined) {
    for (const [tag, file] of files) {
      const messages = read(file, legacyEncoding);
      this.byTag.set(tag, messages);
      for (const [code, pattern] of messages) {
        if (hidesArgument(pattern))
          this.warnings.push(`An apostrophe hides an argument of "${code}" in ${file}. Double it, as in It''s {0}.`);
      }
    }
  }

  static load(basename: string, baseDirectory: string, legacyEncoding: string | undefined): ResourceBundle {
    const name = basename.replace(/^(classpath:\/?|file:)/, '');
    const path = resolve(baseDirectory, name);
    // Java also writes folders with dots: `i18n.messages`.
    const files = [path, resolve(baseDirectory, name.replaceAll('.', '/'))]
      .map(filesOf)
      .find((each) => each.length > 0);
    if (files) return new ResourceBundle(files, legacyEncoding);
    throw new WebMvcError(
      'WEBMVC_NO_MESSAGE_BUNDLE',
      `The basename "${basename}" has no file: neither ${path}${EXTENSION} nor one such as ${path}_en${EXTENSION}. ` +
        `Give it without locale and extension, and call setBaseDirectory() if it is not in ${baseDirectory}.`,
    );
  }

  /** `fallback` stands in for a locale that has no file at all. */
  find(code: string, locale: Locale, fallback: Locale | undefined): string | undefined {
    const own = fallbackTags(locale);
    const tags = !fallback || own.some((tag) => this.byTag.has(tag)) ? own : fallbackTags(fallback);
    for (const tag of tags) {
      const message = this.byTag.get(tag)?.get(code);
      if (message !== undefined) return message;
    }
    return this.byTag.get(DEFAULT_FILE)?.get(code);
  }
}

function filesOf(path: string): [tag: string, file: string][] {
  const [folder, stem] = [dirname(path), fileNameOf(path)];
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder).flatMap((name): [string, string][] => {
    if (!name.startsWith(stem) || !name.endsWith(EXTENSION)) return [];
    const suffix = name.slice(stem.length, -EXTENSION.length);
    const tag = suffix === '' ? DEFAULT_FILE : parseLocale(LOCALE_SUFFIX.exec(suffix)?.[1] ?? '')?.baseName;
    return tag === undefined ? [] : [[tag, join(folder, name)]];
  });
}

function read(file: string, legacyEncoding: string | undefined): Messages {
  const bytes = readFileSync(file);
  const fallback = legacyEncoding ?? (NOT_LATIN.test(bytes.toString('latin1')) ? undefined : LATIN);
  // The parser misreads some continued lines that end in CR or CRLF.
  const text = decodeTextFile(bytes, file, { fallback }).replace(/\r\n?/g, '\n');
  return new Map(parseLines(text).filter((line) => Array.isArray(line)) as [string, string][]);
}
