import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WebMvcError } from '../core/errors';
import { FileSystemResource, type Resource } from '../http/resource';
import type { ServletContext } from '../servlet/servlet-context';

/** A folder of static files: a path below the web root, a `file:` location or URL, or a `FileSystemResource`. */
export type ResourceLocation = string | URL | Resource;

/** The folder on disk. One that is missing is only worth a warning, as a build or an upload may yet create it. */
export async function resolveLocation(
  location: ResourceLocation,
  context: ServletContext | undefined,
): Promise<string> {
  const folder = folderOf(location, context);
  const stats = await stat(folder).catch(() => undefined);
  if (stats && !stats.isDirectory()) throw badLocation(folder, 'is a file. Name the folder that holds it.');
  if (!stats) context?.getLogger().warn({ folder }, `The resource location ${folder} does not exist.`);
  return folder;
}

function folderOf(location: ResourceLocation, context: ServletContext | undefined): string {
  if (location instanceof FileSystemResource) return location.getPath();
  if (typeof location !== 'string' && !('href' in location)) {
    throw badLocation(location.constructor.name, 'is no folder. Use a FileSystemResource or a path.');
  }
  const text = typeof location === 'string' ? location : location.href;
  if (text.startsWith('file:///') || (text.startsWith('file:') && text !== location)) return fileURLToPath(text);
  if (/^file:./.test(text)) return resolve(text.slice('file:'.length));
  if (/^[a-z][\w*+.-]*:/i.test(text)) {
    throw badLocation(text, 'is not supported. Use a path below the web root, or "file:" and the path of a folder.');
  }
  if (text.split('/').includes('..'))
    throw badLocation(text, 'has "..". For a folder outside the web root, use "file:".');
  const folder = context?.getRealPath(text);
  if (folder !== undefined) return folder;
  throw badLocation(text, 'needs a web root. Give startServer a webRoot, or use "file:" and the path of a folder.');
}

function badLocation(location: string, fault: string): WebMvcError {
  return new WebMvcError('WEBMVC_BAD_RESOURCE_LOCATION', `The resource location "${location}" ${fault}`);
}
