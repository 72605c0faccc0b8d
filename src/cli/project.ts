import { createRequire } from 'node:module';
import { resolve } from 'node:path';

/** Where a module is for a file of the user's project, if it is anywhere. */
export function resolveFrom(file: string, request: string): string | undefined {
  try {
    return createRequire(resolve(file)).resolve(request);
  } catch {
    return undefined;
  }
}
