import { readFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import { compile } from 'handlebars';

// The floor: no router, no guards, no validation, and the file from memory.

const JSON_TYPE = 'application/json';
const template = compile(readFileSync('bench/data/views/fortunes.hbs', 'utf8'));
const file = readFileSync('bench/data/static/file.css');
const lastModified = new Date().toUTCString();

function send(
  response: ServerResponse,
  status: number,
  type: string,
  body: string | Buffer,
  ...headers: string[]
): void {
  response.writeHead(status, ['Content-Type', type, 'Content-Length', String(Buffer.byteLength(body)), ...headers]);
  response.end(body);
}

createServer((request, response) => {
  if (request.url === '/json') {
    send(response, 200, JSON_TYPE, JSON.stringify({ message: 'Hello, World!' }));
  } else if (request.url === '/orders') {
    const chunks: Buffer[] = [];
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.on('end', () => {
      const order = JSON.parse(Buffer.concat(chunks).toString()) as { customer: string; lines: unknown[] };
      send(response, 201, JSON_TYPE, JSON.stringify({ customer: order.customer, lines: order.lines.length }));
    });
  } else if (request.url === '/fortunes') {
    const rows = Array.from({ length: 12 }, (_, index) => ({
      id: index + 1,
      message: `Fortune <${index + 1}> & more`,
    }));
    send(response, 200, 'text/html;charset=UTF-8', template({ title: 'Fortunes', rows }));
  } else if (request.url === '/static/file.css') {
    send(response, 200, 'text/css', file, 'Last-Modified', lastModified);
  } else {
    send(response, 200, JSON_TYPE, JSON.stringify({ route: 750, id: 42, limit: 10 }), 'X-Request-Seen', '1');
  }
}).listen(Number(process.env.PORT), '127.0.0.1');
