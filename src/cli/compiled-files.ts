import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { sourceFilesIn } from '../context/source-files';

/** tsc leaves the output of a deleted or renamed file behind, where a component scan would find its classes again. */
export class CompiledFiles {
  /** Each output by its source. Only one whose source was seen to exist is ever deleted. */
  private readonly outputs = new Map<string, string>();

  constructor(private readonly folder: string) {}

  dropOrphans(): void {
    for (const [source, output] of this.outputs) {
      if (existsSync(source)) continue;
      for (const file of [output, `${output}.map`]) rmSync(file, { force: true });
      this.outputs.delete(source);
    }
    for (const output of existsSync(this.folder) ? sourceFilesIn(this.folder) : []) {
      const source = sourceOf(output);
      if (source !== undefined && existsSync(source)) this.outputs.set(source, output);
    }
  }
}

function sourceOf(output: string): string | undefined {
  try {
    const { sources } = JSON.parse(readFileSync(`${output}.map`, 'utf8')) as { sources: [string] };
    return sources.length === 1 ? resolve(dirname(output), sources[0]) : undefined;
  } catch {
    // Without a source map, it is not known to be the compiler's.
    return undefined;
  }
}
