import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { request } from 'undici';

const MIB = 1024 * 1024;
const BLOCK = Buffer.alloc(MIB / 4, 'upload\r\n');

function* bodyOf(files, size) {
  for (let file = 0; file < files; file++) {
    yield '--XB\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n';
    for (let sent = 0; sent < size; sent += BLOCK.length) yield BLOCK;
    yield '\r\n';
  }
  yield '--XB--\r\n';
}

it.each([
  ['one large file', 1, 256 * MIB],
  ['many files, each small enough for memory', 600, MIB / 4],
])(
  'grows the process by under 64 MiB for %s',
  async (_, files, size) => {
    const server = fork(join(__dirname, 'fixtures/upload-server.ts'), { execArgv: ['--import', 'tsx'] });
    try {
      const [url] = await once(server, 'message');
      const headers = { 'content-type': 'multipart/form-data; boundary=XB' };
      const reply = await request(url, { method: 'POST', headers, body: Readable.from(bodyOf(files, size)) });
      const measured = await reply.body.json();
      expect(measured.size).toBe(files * size);
      expect(measured.growth).toBeLessThan(64 * MIB);
    } finally {
      server.disconnect();
    }
  },
  120_000,
);
