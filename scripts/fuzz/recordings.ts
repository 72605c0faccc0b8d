import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';

/** A request to the showcase, with the status that it should get. The body has one character for each byte. */
export interface Recording {
  readonly method: string;
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
  readonly status: number;
}

type Step = Omit<Recording, 'body' | 'status'> & { body?: string; bodyBase64?: string; expect: { status: number } };

const FOLDER = 'samples/showcase/cases';
const REPLY_TIMEOUT = 20_000;

/** The showcase's recorded cases, each as the requests of one client. */
export function loadCases(): Recording[][] {
  const lines = readdirSync(FOLDER).flatMap((file) => readFileSync(join(FOLDER, file), 'utf8').trim().split('\n'));
  return lines.map((line) =>
    (JSON.parse(line) as { steps: Step[] }).steps.map(({ method, path, headers, body = '', bodyBase64, expect }) => ({
      method,
      path,
      headers: { ...headers },
      body: (bodyBase64 ? Buffer.from(bodyBase64, 'base64') : Buffer.from(body)).toString('latin1'),
      status: expect.status,
    })),
  );
}

/** A request as it goes over the wire, with nothing checked or escaped. */
export function toWire({ method, path, headers, body }: Recording): string {
  const all = { host: 'localhost', connection: 'close', ...headers, 'content-length': body.length };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return `${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${body}`;
}

/** Sends text to a loopback port, and resolves to all that comes back. It rejects if the server keeps it waiting. */
export function sendRaw(port: number, text: string): Promise<string> {
  return new Promise((resolve, reject) => {
    let reply = '';
    const socket = connect(port, '127.0.0.1').setEncoding('latin1');
    socket.setTimeout(REPLY_TIMEOUT, () => socket.destroy(new Error('The server did not answer')));
    socket
      .on('data', (chunk: string) => (reply += chunk))
      .on('error', reject)
      .on('end', () => resolve(reply));
    socket.write(text, 'latin1');
  });
}
