import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { request } from 'undici';
import { STREAMING_GROWTH } from '../test-support/memory';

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
  ['many small files', 600, MIB / 4],
])(
  'does not hold %s in memory',
  async (_, files, size) => {
    const server = fork(join(__dirname, 'fixtures/upload-server.ts'), { execArgv: ['--import', 'tsx'] });
    try {
      const [url] = await once(server, 'message');
      const headers = { 'content-type': 'multipart/form-data; boundary=XB' };
      const reply = await request(url, { method: 'POST', headers, body: Readable.from(bodyOf(files, size)) });
      const measured = await reply.body.json();
      expect(measured.size).toBe(files * size);
      expect(measured.growth).toBeLessThan(STREAMING_GROWTH);
    } finally {
      server.disconnect();
    }
  },
  120_000,
);
