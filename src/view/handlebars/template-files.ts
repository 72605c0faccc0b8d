import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { BoundedCache } from '../../core/bounded-cache';
import { decodeTextFile } from '../../http/charset';
import type { ServletContext } from '../../servlet/servlet-context';
import type { Template } from './compiler';

const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'];

/** The templates below a web root. Each is compiled once or, without caching, again whenever its file has changed. */
export class TemplateFiles {
  /** By real path, so that it cannot outgrow the files that exist. */
  private readonly compiled = new Map<string, { bytes: Buffer; template: Template }>();
  private readonly byPath: BoundedCache<string, Template | undefined> | undefined;

  constructor(
    private readonly servletContext: ServletContext,
    private readonly compile: (text: string, file: string) => Template,
    cache: boolean,
  ) {
    this.byPath = cache ? new BoundedCache(4096, (path) => this.load(path)) : undefined;
  }

  /** `path` starts at the web root. */
  get(path: string): Template | undefined {
    return this.byPath ? this.byPath.get(path) : this.load(path);
  }

  /** The names below a folder that end in the suffix, or `undefined` if there is no such folder. */
  list(folder: string, suffix: string): string[] | undefined {
    return this.locate(folder, (found) => readdirSync(found, { recursive: true, encoding: 'utf8' }))
      ?.map((name) => name.replaceAll(sep, '/'))
      .filter((name) => name.endsWith(suffix) && !/(?:^|\/)\./.test(name));
  }

  private load(path: string): Template | undefined {
    const file = this.locate(path, (found) => (statSync(found).isFile() ? realpathSync.native(found) : undefined));
    if (file === undefined) return undefined;
    const bytes = readFileSync(file);
    const known = this.compiled.get(file);
    if (known?.bytes.equals(bytes)) return known.template;
    const template = this.compile(decodeTextFile(bytes, file).replace(/\r\n?/g, '\n'), file);
    this.compiled.set(file, { bytes, template });
    return template;
  }

  private locate<T>(path: string, read: (found: string) => T): T | undefined {
    const found = this.servletContext.getRealPath(path);
    try {
      return found === undefined ? undefined : read(found);
    } catch (error) {
      if (ABSENT.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
      throw error;
    }
  }
}
