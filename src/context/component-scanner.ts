import { realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Class } from '../core/classes';
import { toError, WebMvcError } from '../core/errors';
import { componentsIn, type Origin } from './declarations';
import { isTypeScript, mayDeclareComponent, sourceFilesIn } from './source-files';

/** A folder to scan, relative to the file that asks for it. */
export interface ScanRequest {
  readonly folder: string;
  readonly origin: Origin;
  /** Who asks, for errors. */
  readonly source: string;
  readonly excludes?: (type: Class) => boolean;
}

const NEEDS_IMPORT = ['ERR_REQUIRE_ESM', 'ERR_REQUIRE_ASYNC_MODULE'];

/** Finds the components in folders, for one context. */
export class ComponentScanner {
  private readonly filesByFolder = new Map<string, string[]>();
  private readonly entry = entryFile();

  async scan(request: ScanRequest): Promise<Class[]> {
    const { origin } = request;
    const folder = folderOf(request);
    const isInside = origin.file.startsWith(folder + sep);
    // What lies beside a bundle is other bundles, each with a framework of its own.
    if (origin.isBundle && isInside) return componentsIn(origin.file);
    const files = this.filesByFolder.get(folder) ?? (await this.loadFolder(folder, origin, isInside));
    this.filesByFolder.set(folder, files);
    return (isInside && !files.includes(origin.file) ? [origin.file, ...files] : files).flatMap(componentsIn);
  }

  private async loadFolder(folder: string, origin: Origin, isInside: boolean): Promise<string[]> {
    const all = sourceFilesIn(folder);
    // Sources and their compiled copies often share a tree. Those in the language that is running are the real ones.
    const alike = all.filter((file) => isTypeScript(file) === isTypeScript(origin.file));
    const loadable = isInside || alike.length > 0 ? alike : all;
    for (const file of loadable) {
      const hasRun = file === this.entry || file === origin.file || componentsIn(file).length > 0;
      if (!hasRun && mayDeclareComponent(file)) await load(file, origin);
    }
    return all;
  }
}

function folderOf({ folder, origin, source }: ScanRequest): string {
  const path = resolve(dirname(origin.file), folder);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return realpathSync(path);
  throw new WebMvcError(
    'WEBMVC_SCAN_FOLDER_NOT_FOUND',
    `${source} scans "${folder}", but ${path} is not a folder. Give a path relative to ${origin.file}, ` +
      `or in a bundled application list the classes with @Import.`,
  );
}

function entryFile(): string | undefined {
  try {
    const script = resolve(process.argv[1] ?? '');
    return createRequire(script).resolve(script);
  } catch {
    return undefined;
  }
}

async function load(file: string, origin: Origin): Promise<void> {
  try {
    // Under a loader such as tsx, `require` would make second copies of the modules that were imported.
    if (origin.isEsModule || !tryRequire(file)) await importOrGiveUp(file);
  } catch (cause) {
    throw new WebMvcError(
      'WEBMVC_SCAN_FAILED',
      `The component scan could not load ${file}: ${toError(cause).message}\nFix the file, or scan a narrower folder.`,
      { cause },
    );
  }
}

function tryRequire(file: string): boolean {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- the file is the application's
    require(file);
    return true;
  } catch (error) {
    if (NEEDS_IMPORT.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '')) return false;
    throw error;
  }
}

/** A module that imports one which is awaiting this scan never loads, and Node would exit without a word. */
function importOrGiveUp(file: string): Promise<unknown> {
  return new Promise((done, fail) => {
    const giveUp = (): void =>
      fail(new Error('it imports the module that is awaiting start-up. Move what it needs into a file of its own.'));
    process.once('beforeExit', giveUp);
    void import(pathToFileURL(file).href).then(done, fail).finally(() => process.off('beforeExit', giveUp));
  });
}
