import { inspect } from 'node:util';
import { unicodeEscape } from './text';

/** Where the framework logs. A pino logger is one as it is. An error is in the field `err`. */
export interface Logger {
  debug(fields: object, message: string): void;
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

/** The least important kind of entry that a console logger prints. */
export type LogLevel = keyof Logger | 'silent';

const LEVELS: readonly LogLevel[] = ['debug', 'info', 'warn', 'error', 'silent'];

/** A logger on standard error. An entry starts at the margin, and nothing in its text can. */
export function consoleLogger(level: LogLevel = 'warn'): Logger {
  const at = (own: keyof Logger): Logger['info'] => {
    if (LEVELS.indexOf(own) < LEVELS.indexOf(level)) return () => {};
    return (fields, message) => process.stderr.write(formatEntry(own, fields, message));
  };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}

function formatEntry(level: string, { err }: { err?: unknown }, message: string): string {
  const trace = err === undefined ? [] : inspect(err).split('\n');
  const lines = [`${new Date().toISOString()} ${level.toUpperCase()} ${message}`, ...trace];
  return `${lines.map(escapeControls).join('\n    ')}\n`;
}

function escapeControls(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, unicodeEscape);
}
