import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { request } from 'undici';
import { STREAMING_GROWTH } from '../../test-support/memory';

const MIB = 1024 * 1024;

it('sends one GiB to a slow client, without holding it', async () => {
  const script = join(__dirname, 'fixtures/download-server.ts');
  const server = fork(script, ['a Node stream'], { execArgv: ['--import', 'tsx'] });
  try {
    server.on('exit', (code) => code && server.emit('error', new Error('The server has crashed.')));
    const [url] = await once(server, 'message');
    let received = 0;
    let pauses = 0;
    for await (const chunk of (await request(url)).body) {
      if (received >= pauses * 128 * MIB) await setTimeout(200, pauses++);
      received += chunk.length;
    }
    expect(received).toBe(1024 * MIB);
    expect(await (await request(`${url}/growth`)).body.json()).toBeLessThan(STREAMING_GROWTH);
  } finally {
    if (server.kill()) await once(server, 'exit');
  }
}, 120_000);
