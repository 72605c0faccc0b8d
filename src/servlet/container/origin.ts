import type { IncomingMessage } from 'node:http';
import type { TLSSocket } from 'node:tls';

/** How the client addressed the application. Behind a proxy, that differs from what the socket shows. */
export interface Origin {
  readonly scheme: string;
  readonly host: string;
  readonly port: number;
  readonly remoteAddress: string;
}

const HOST = /^(\[[\da-f:.]+\]|[\w.~-]+)(?::(\d{1,5}))?$/i;

/** The port that a URL of the scheme leaves out. */
export function defaultPortOf(scheme: string): number {
  return scheme === 'https' ? 443 : 80;
}

/** Splits `example.org:8080`. Text that is no host gives nothing, so it never gets into a URL. */
export function parseHost(text: string): { host: string; port: number | undefined } | undefined {
  const [, host, port] = HOST.exec(text) ?? [];
  return host === undefined ? undefined : { host, port: port === undefined ? undefined : Number(port) };
}

/** What the socket and the `Host` header show. */
export function originOf({ socket, headers }: IncomingMessage): Origin {
  const scheme = (socket as Partial<TLSSocket>).encrypted ? 'https' : 'http';
  const named = parseHost(headers.host ?? '');
  return {
    scheme,
    host: named?.host ?? 'localhost',
    port: (named ? named.port : socket.localPort) ?? defaultPortOf(scheme),
    remoteAddress: socket.remoteAddress ?? '',
  };
}

/** `https://example.org`, with the port only if it is not the scheme's own. */
export function formatOrigin(scheme: string, host: string, port: number): string {
  return `${scheme}://${host}${port === defaultPortOf(scheme) ? '' : `:${port}`}`;
}
