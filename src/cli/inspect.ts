import { METHODS, validateHeaderName, validateHeaderValue } from 'node:http';
import type { Question } from '../config/diagnosis/probe';
import { encodeUriVariable } from '../http/uri-encoding';
import { type Command, type Options, UsageError } from './command';
import type { Job, Task } from './job';
import { runJob } from './run-job';

const JSON_OPTION = { json: { type: 'boolean', help: 'Print JSON.' } } as const;

const START_OPTIONS = {
  'web-root': {
    type: 'string',
    value: 'DIR',
    help: 'For an ENTRY that only exports: its web root. By default webapp.',
  },
  'context-path': { type: 'string', value: 'PATH', help: 'For an ENTRY that only exports: its context path.' },
  timeout: { type: 'string', value: 'SECONDS', help: 'How long the application may take to start. By default 60.' },
} as const;

/** `webmvc routes ENTRY` */
export const routes: Command = {
  name: 'routes',
  summary: 'List every mapping of every servlet, in dispatch order.',
  operands: ['ENTRY'],
  options: { ...JSON_OPTION, ...START_OPTIONS },
  run: ([entry = ''], options) => inspect(entry, { kind: 'routes' }, options),
};

/** `webmvc explain ENTRY METHOD URL` */
export const explain: Command = {
  name: 'explain',
  summary: 'Tell where a request goes, or why it is a 404, 405 or 415.',
  operands: ['ENTRY', 'METHOD', 'URL'],
  options: {
    header: { type: 'string', short: 'H', multiple: true, value: '"NAME: VALUE"', help: 'Add a request header.' },
    ...JSON_OPTION,
    ...START_OPTIONS,
  },
  run: ([entry = '', method = '', url = ''], options) =>
    inspect(entry, { kind: 'explain', question: questionOf(method, url, (options.header ?? []) as string[]) }, options),
};

/** `webmvc openapi ENTRY` */
export const openapi: Command = {
  name: 'openapi',
  summary: 'Print the OpenAPI document.',
  operands: ['ENTRY'],
  options: START_OPTIONS,
  run: ([entry = ''], options) => inspect(entry, { kind: 'openapi' }, options),
};

function inspect(entry: string, task: Task, options: Options): Promise<string> {
  const seconds = Number(options.timeout ?? 60);
  if (!(seconds > 0 && seconds <= 86_400))
    throw new UsageError(`--timeout must be a number of seconds, up to a day, not "${String(options.timeout)}".`);
  const job: Job = {
    entry,
    task,
    json: options.json === true,
    webRoot: options['web-root'] as string | undefined,
    contextPath: options['context-path'] as string | undefined,
  };
  return runJob(job, seconds);
}

function questionOf(givenMethod: string, url: string, headerLines: readonly string[]): Question {
  const method = givenMethod.toUpperCase();
  if (!METHODS.includes(method)) throw new UsageError(`"${givenMethod}" is no HTTP method. Write, say, GET /orders.`);
  const [, host, rest = ''] = /^(?:https?:\/\/([^/?#]+))?([^#]*)/i.exec(url)!;
  if (host === undefined && !rest.startsWith('/'))
    throw new UsageError(`The URL "${url}" must start with "/", "http://" or "https://".`);
  const given = headersOf(headerLines);
  // A request that names a content type has a body, which matters where the body is optional.
  const headers = { host: host ?? 'localhost', ...(given['content-type'] && { 'content-length': '1' }), ...given };
  // As a browser would send it. Dot segments and escapes stay, since they may be the very question.
  return { method, url: rest.replace(/^\/?/, '/').replace(/[^!-~]+/g, encodeUriVariable), headers };
}

function headersOf(lines: readonly string[]): Record<string, string> {
  const headers = new Map<string, string>();
  for (const line of lines) {
    const [name, value] = parseHeader(line);
    const before = headers.get(name);
    headers.set(name, before === undefined ? value : `${before}${name === 'cookie' ? ';' : ','} ${value}`);
  }
  return Object.fromEntries(headers);
}

function parseHeader(line: string): [name: string, value: string] {
  const [, name = '', value = ''] = /^([^:]*):(.*)$/.exec(line) ?? [];
  try {
    validateHeaderName(name);
    validateHeaderValue(name, value);
  } catch {
    throw new UsageError(`${JSON.stringify(line)} is no header. Write, say, -H "Accept: text/html".`);
  }
  return [name.toLowerCase(), value.trim()];
}
