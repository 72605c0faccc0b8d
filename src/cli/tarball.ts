import { gzipSync } from 'node:zlib';
import { ownFiles, ownManifest } from './own-package';

const BLOCK = 512;
const LONGEST_NAME = 100;

/** This copy of webmvc as npm would pack it. `npm pack` itself would run `prepare`, which an installed copy cannot. */
export function packOwnPackage(): Buffer {
  const manifest = ownManifest();
  const files = ['README.md', 'LICENSE', ...manifest.files].flatMap((path) => [...ownFiles(path)]);
  // It is built already, and npm would ask the user to approve `prepare`.
  files.push(['package.json', Buffer.from(JSON.stringify({ ...manifest, scripts: undefined }, null, 2))]);
  const entries = files.flatMap(([path, bytes]) => [
    headerOf(`package/${path}`, bytes.length),
    bytes,
    Buffer.alloc((BLOCK - (bytes.length % BLOCK)) % BLOCK),
  ]);
  return gzipSync(Buffer.concat([...entries, Buffer.alloc(2 * BLOCK)]));
}

/** A POSIX ustar header. It has no owner and no date, so the same files give the same bytes. */
function headerOf(path: string, size: number): Buffer {
  const header = Buffer.alloc(BLOCK);
  const octal = (value: number, offset: number, digits: number): void =>
    void header.write(`${value.toString(8).padStart(digits, '0')}\0`, offset);
  const split = Buffer.byteLength(path) > LONGEST_NAME ? path.lastIndexOf('/') : -1;
  header.write(path.slice(split + 1), 0);
  octal(0o644, 100, 7);
  octal(size, 124, 11);
  octal(0, 136, 11);
  header.write('0', 156);
  header.write('ustar\u000000', 257);
  header.write(path.slice(0, Math.max(split, 0)), 345);
  // The checksum counts its own field as spaces.
  header.fill(' ', 148, 156);
  const checksum = header.reduce((sum, byte) => sum + byte, 0);
  octal(checksum, 148, 6);
  return header;
}
