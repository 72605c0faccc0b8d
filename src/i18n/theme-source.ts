import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { ResourceBundleMessageSource } from '../context/resource-bundle-message-source';
import { WebMvcError } from '../core/errors';
import type { Nullable } from '../core/maybe-async';
import { type Theme, ThemeSource } from '../spi/theme';

const EXTENSION = '.properties';
const LOCALE_SUFFIX = /_[a-z]{2}(?:_[A-Z][A-Za-z]{1,3})*$/;

/**
 * Themes from `.properties` files, one bundle for each: `themes/dark.properties`, `themes/dark_de.properties`.
 * The folder is listed once and names are looked up in that list, so no name from a request reaches the file system.
 */
export class ResourceBundleThemeSource extends ThemeSource {
  private basenamePrefix = '';
  private baseDirectory = process.cwd();
  private defaultEncoding: string | undefined;
  private parent: ThemeSource | undefined;
  private themes: ReadonlyMap<string, Theme> | undefined;

  /** What comes before a theme's name: a folder such as `themes/`, or the start of a file name such as `theme-`. */
  setBasenamePrefix(prefix: Nullable<string>): void {
    this.basenamePrefix = prefix ?? '';
    this.themes = undefined;
  }

  /** Where a relative prefix starts. By default the working directory. */
  setBaseDirectory(directory: string): void {
    this.baseDirectory = resolve(directory);
    this.themes = undefined;
  }

  /** The encoding of files that are neither UTF-8 nor UTF-16. By default ISO-8859-1. */
  setDefaultEncoding(encoding: string): void {
    this.defaultEncoding = encoding;
    this.themes = undefined;
  }

  /** Asked for the themes that this source lacks, and for the properties that one of its themes lacks. */
  setParentThemeSource(parent: Nullable<ThemeSource>): void {
    this.parent = parent ?? undefined;
    this.themes = undefined;
  }

  /** Makes a prefix that leads to no file stop the start. */
  afterPropertiesSet(): void {
    if (this.basenamePrefix === '' || this.getThemes().size > 0) return;
    throw new WebMvcError(
      'WEBMVC_NO_THEMES',
      `The basename prefix "${this.basenamePrefix}" leads to no ${EXTENSION} file in ${this.baseDirectory}. ` +
        'End a folder with "/", and call setBaseDirectory() if it is somewhere else.',
    );
  }

  getTheme(name: string): Theme | undefined {
    return this.getThemes().get(name) ?? this.parent?.getTheme(name) ?? undefined;
  }

  private getThemes(): ReadonlyMap<string, Theme> {
    if (this.themes) return this.themes;
    const prefix = this.basenamePrefix.replace(/^(classpath:\/?|file:)/, '');
    // Java also writes folders with dots: `themes.`.
    const found = [prefix, prefix.replace(/(?<=\w)\./g, '/')].map((each) => bundlesAt(this.baseDirectory, each));
    const bundles = found.find((each) => each.length > 0) ?? [];
    return (this.themes = new Map(bundles.map(([name, path]) => [name, this.createTheme(name, path)])));
  }

  private createTheme(name: string, path: string): Theme {
    const messages = new ResourceBundleMessageSource();
    messages.setBasename(path);
    if (this.defaultEncoding) messages.setDefaultEncoding(this.defaultEncoding);
    messages.setParentMessageSource(this.parent?.getTheme(name)?.getMessageSource());
    return { getName: () => name, getMessageSource: () => messages };
  }
}

function bundlesAt(directory: string, prefix: string): [name: string, basename: string][] {
  // The star stands in for a name, and keeps a closing slash from being resolved away.
  const pattern = resolve(directory, `${prefix}*`);
  const [folder, stem] = [dirname(pattern), basename(pattern).slice(0, -1)];
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder)
    .filter((file) => file.startsWith(stem) && file.endsWith(EXTENSION))
    .map((file) => file.slice(stem.length, -EXTENSION.length))
    .flatMap((name) => [name, name.replace(LOCALE_SUFFIX, '')])
    .map((name) => [name, join(folder, stem + name)]);
}
