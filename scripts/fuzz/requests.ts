import { mutate, pump } from './mutations';
import type { Finding } from './parsers';
import type { Random } from './random';
import { loadCases, type Recording, sendRaw, toWire } from './recordings';

/**
 * Where the showcase's own code fails: on purpose, on a body that it does not validate (`patterns`), or, as in Spring,
 * for a step of a form whose session is gone (`wizard`).
 */
const FAULTY = /\/(error|fail\.do|chain|map\/tie|async\/timeout|patterns|wizard)/;

const HEADERS = Object.entries({
  accept: 'text/html, application/json;q=0.9, */*;q=0.1',
  'accept-encoding': 'gzip, br;q=0.5',
  'accept-language': 'de-CH, fr;q=0.9',
  'access-control-request-headers': 'x-a, x-b',
  'access-control-request-method': 'PUT',
  'content-type': 'application/json;charset=UTF-8',
  cookie: `JSESSIONID=${'a'.repeat(32)}; a="b"; locale=de`,
  host: 'a.example:8080',
  'if-modified-since': 'Sun, 06 Nov 1994 08:49:37 GMT',
  'if-none-match': '"v1", W/"v2"',
  'if-range': '"v1"',
  origin: 'https://a.example:8443',
  range: 'bytes=0-1, 3-, -2',
});

export function loadSamples(): Recording[] {
  return loadCases()
    .flat()
    .filter(({ path }) => !FAULTY.test(path));
}

/** A recorded request with one part of it spoilt. */
export function spoil(sample: Recording, random: Random): Recording {
  const change = (text: string, longest: number): string =>
    random.below(10) === 0 ? pump(text, random)(longest) : mutate(text, random);
  const withHeader = ([name, value]: [string, string]): Partial<Recording> => ({
    headers: { ...sample.headers, [name]: asBytes(change(value, 12_000)).replace(/[\r\n]/g, '') },
  });
  // The end of a URL is where its values are, and a change at its start is just a 404.
  const start = random.below(sample.path.length);
  const own = Object.entries(sample.headers);
  const changes: (() => Partial<Recording>)[] = [
    () => ({ path: sample.path.slice(0, start) + asUrl(change(sample.path.slice(start), 4000)) }),
    () => withHeader(random.pick(HEADERS)),
    () => withHeader(random.pick(own.length > 0 ? own : HEADERS)),
    () => ({ method: random.pick(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']) }),
  ];
  const ofBody = (): Partial<Recording> => ({ body: asBytes(change(sample.body, 200_000)) });
  return { ...sample, ...(sample.body && random.below(3) > 0 ? ofBody : random.pick([changes[0]!, ...changes]))() };
}

/** Sends one spoilt request. Whatever is wrong with it, it must be answered, and not as the server's fault. */
export async function fuzzRequest(port: number, sample: Recording, random: Random): Promise<Finding | undefined> {
  const request = spoil(sample, random);
  const input = toWire(request);
  const what = await sendRaw(port, input).then((reply) => faultIn(reply, request), String);
  return what === undefined ? undefined : { where: `${sample.method} ${sample.path}`, what, input };
}

function faultIn(reply: string, { method, path }: Recording): string | undefined {
  const [head = ''] = reply.split('\r\n\r\n', 1);
  if (/^location: *\/[/\\]/im.test(head)) return 'A redirect to another host';
  if (/^HTTP\/1\.1 [234]/.test(head) || FAULTY.test(path)) return undefined;
  // A plain servlet's way of refusing this method.
  if (method === 'PATCH' && head.startsWith('HTTP/1.1 501')) return undefined;
  return head.split('\r\n', 1)[0] || 'No answer';
}

function asBytes(text: string): string {
  return text.replace(/[\u0100-\uffff]+/g, (wide) => Buffer.from(wide).toString('latin1'));
}

function asUrl(text: string): string {
  return text.replace(/[^\x21-\x7e]+/g, (raw) => Buffer.from(raw).toString('hex').replace(/../g, '%$&'));
}
