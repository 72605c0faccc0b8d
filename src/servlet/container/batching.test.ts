import { AsyncLocalStorage } from 'node:async_hooks';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { serve } from '../../test-support/serve';
import { head, servlets, wire } from '../../test-support/wire';

describe('requests that arrive together', () => {
  it('are each handled in the async context that a tracer gave them', async () => {
    const trace = new AsyncLocalStorage();
    const begin = ({ request }) => trace.enterWith(request.url);
    const app = await serve(servlets({ '/': (_request, response) => response.write(`[${trace.getStore()}]`) }));
    subscribe('http.server.request.start', begin);
    try {
      const client = await wire(app.server.port);
      client.send(head('GET', '/a') + head('GET', '/b') + head('GET', '/c', 'Connection: close'));
      expect((await client.closed).match(/\[.*?\]/g)).toEqual(['[/a]', '[/b]', '[/c]']);
    } finally {
      unsubscribe('http.server.request.start', begin);
      trace.disable();
    }
  });

  it('have a body that came with its headers at once, without a promise', async () => {
    const app = await serve(servlets({ '/': (request, response) => response.write(request.readBytes()) }));
    const client = connect(app.server.port, '127.0.0.1');
    client.end(`${head('POST', '/', 'Content-Length: 5')}hello`);
    expect(await text(client)).toMatch(/^HTTP\/1.1 200 .*\r\n\r\nhello$/s);
  });
});
