import { once } from 'node:events';
import { connect } from 'node:net';
import { until } from './serve';

const open = [];
afterEach(() => open.splice(0).forEach((socket) => socket.destroy()));

/** A bare connection to a loopback port, for what no HTTP client would send. `text` has what came back so far. */
export async function wire(port, options = {}) {
  const socket = connect({ port, host: '127.0.0.1', ...options }).on('error', (error) => (line.error = error));
  const line = {
    socket,
    text: '',
    error: undefined,
    closed: new Promise((resolve) => socket.on('close', () => resolve(line.text))),
    send: (text) => void socket.write(text),
    receive: (part) => until(() => line.text.includes(part)),
  };
  open.push(socket);
  socket.setEncoding('latin1').on('data', (chunk) => (line.text += chunk));
  await once(socket, 'connect');
  return line;
}

/** The head of a request. */
export function head(method, path, ...headers) {
  return [`${method} ${path} HTTP/1.1`, 'Host: localhost', ...headers, '', ''].join('\r\n');
}

/** One servlet for each pattern. `more` adds filters and the like. */
export function servlets(services, more = (_context) => {}) {
  return {
    onStartup(context) {
      for (const [pattern, service] of Object.entries(services))
        context.addServlet(pattern, { service }).addMapping(pattern);
      more(context);
    },
  };
}

export const never = () => new Promise(() => {});
