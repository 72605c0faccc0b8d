import { isIP } from 'node:net';
import { ServletRequestBindingException } from '../../http/exceptions';
import { isQuotedString, isToken, splitOutsideQuotes, unquote } from '../../http/header-syntax';
import { parseHost } from '../container/origin';

// Each proxy adds its entry at the end of a header, so all are read from the right, and only as far as proxies are
// trusted. What stands further left is a client's own text, and is not even checked.

/** The headers in which proxies tell of the client's request. */
export const FORWARDED_HEADERS = [
  'Forwarded',
  'X-Forwarded-For',
  'X-Forwarded-Host',
  'X-Forwarded-Proto',
  'X-Forwarded-Port',
  'X-Forwarded-Prefix',
] as const;

/** One of `FORWARDED_HEADERS`. */
export type ForwardedHeaderName = (typeof FORWARDED_HEADERS)[number];
/** Whether an address is a trusted proxy's. */
export type Trust = (address: string) => boolean;
type HeaderSource = (name: ForwardedHeaderName) => string | undefined;

/** What trusted proxies say about the client's request. */
interface Forwarding {
  client?: string | undefined;
  scheme?: string | undefined;
  host?: string | undefined;
  port?: number | undefined;
  prefix?: string | undefined;
}

const SCHEMES = new Map(Object.entries({ http: 'http', https: 'https', ws: 'http', wss: 'https' }));
const NODE = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(?:\d{1,5}|_[\w.-]+))?$/i;
const UNDISCLOSED = /^(?:unknown|_[\w.-]+)$/i;
const PREFIX = /^(?:\/(?:[\w.~@:+=-]|%[\da-f]{2})+)*\/?$/i;
/** Dot segments, and escapes of control characters, dots and slashes. */
const LEAVES_PREFIX = /\/\.\.?(?:\/|$)|%(?:[01].|2e|2f|5c|7f)/i;

/** For a request whose peer is a trusted proxy. Throws a 400 if what proxies wrote is malformed. */
export function readForwarding(header: HeaderSource, trust: Trust): Forwarding {
  const standard = trustedHops(header('Forwarded'), parseElement, trust);
  const legacy = trustedHops(
    header('X-Forwarded-For'),
    (entry) => ({ client: clientOf('X-Forwarded-For', entry) }),
    trust,
  );
  const proxies = Math.max(1, legacy.length);
  const believed = (name: ForwardedHeaderName): string[] => entriesOf(header(name)).slice(-proxies);
  const outermost = <T>(name: ForwardedHeaderName, parse: (name: string, text: string) => T): T | undefined => {
    const [entry] = believed(name);
    return entry === undefined ? undefined : parse(name, entry);
  };
  const host = outermost('X-Forwarded-Host', hostOf);
  const prefixes = believed('X-Forwarded-Prefix').map(prefixOf);
  const fromLegacy = {
    client: legacy.at(-1)?.client,
    scheme: outermost('X-Forwarded-Proto', schemeOf),
    host: host?.host,
    port: outermost('X-Forwarded-Port', portOf) ?? host?.port,
    prefix: prefixes.length > 0 ? prefixes.join('') : undefined,
  };
  return standard.length === 0 ? fromLegacy : reconcile(Object.assign({}, ...standard) as Forwarding, fromLegacy);
}

/** The entries that trusted proxies wrote, from the nearest proxy outwards. */
function trustedHops(header: string | undefined, parse: (entry: string) => Forwarding, trust: Trust): Forwarding[] {
  const hops: Forwarding[] = [];
  for (const entry of entriesOf(header).reverse()) {
    const hop = parse(entry);
    hops.push(hop);
    if (hop.client === undefined || !trust(hop.client)) break;
  }
  return hops;
}

/** Quotes are not heeded, since one that a client left open would swallow the proxies' entries. */
function entriesOf(header: string | undefined): string[] {
  return header ? header.split(',').flatMap((entry) => entry.trim() || []) : [];
}

/** Most proxies write one kind of header and pass the other on as the client sent it, so neither can overrule. */
function reconcile(standard: Forwarding, legacy: Forwarding): Forwarding {
  for (const key of ['client', 'scheme', 'host', 'port'] as const) {
    if (standard[key] === undefined || legacy[key] === undefined || standard[key] === legacy[key]) continue;
    throw badRequest(`The Forwarded and X-Forwarded-* headers disagree about the ${key}.`);
  }
  return { ...legacy, ...standard, port: standard.port ?? legacy.port };
}

function parseElement(element: string): Forwarding {
  const hop: Forwarding = {};
  for (const pair of splitOutsideQuotes(element, ';')) {
    const [, name = '', raw = ''] = /^([^=]*)=(.*)$/.exec(pair) ?? [];
    if (!isToken(name) || (raw.includes('"') && !isQuotedString(raw))) malformed('Forwarded', element);
    const [key, value] = [name.toLowerCase(), unquote(raw)];
    if (key === 'for') hop.client = clientOf('Forwarded', value);
    else if (key === 'proto') hop.scheme = schemeOf('Forwarded', value);
    else if (key === 'host') Object.assign(hop, hostOf('Forwarded', value));
  }
  return hop;
}

function clientOf(header: string, text: string): string {
  const [, bracketed, plain] = NODE.exec(text) ?? [];
  const address = bracketed ?? plain ?? text;
  return isIP(address) || UNDISCLOSED.test(address) ? address : malformed(header, text);
}

function schemeOf(header: string, text: string): string {
  return SCHEMES.get(text.toLowerCase()) ?? malformed(header, text);
}

function hostOf(header: string, text: string): Forwarding {
  const { host, port } = parseHost(text.toLowerCase()) ?? malformed(header, text);
  return { host, port: port === undefined ? undefined : portOf(header, String(port)) };
}

function portOf(header: string, text: string): number {
  const port = /^\d{1,5}$/.test(text) ? Number(text) : 0;
  return port >= 1 && port <= 65535 ? port : malformed(header, text);
}

/** It goes into links, redirects and cookie paths as it is, so only a plain path will do. */
function prefixOf(text: string): string {
  if (!PREFIX.test(text) || LEAVES_PREFIX.test(text)) malformed('X-Forwarded-Prefix', text);
  return text.endsWith('/') ? text.slice(0, -1) : text;
}

function malformed(header: string, text: string): never {
  throw badRequest(`The ${header} header has the malformed value '${text.slice(0, 100)}'.`);
}

function badRequest(detail: string): Error {
  return new ServletRequestBindingException(detail, { code: 'WEBMVC_MALFORMED_FORWARDED_HEADER' });
}
