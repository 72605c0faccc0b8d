import { WebMvcError } from '../core/errors';
import { consoleLogger, type Logger } from '../core/logger';
import { type MaybePromise, tryCatch } from '../core/maybe-async';
import { unicodeEscape } from '../core/text';

const LEVELS = ['debug', 'info', 'warn', 'error'] as const;
const LINE_BREAKS = /[\n\v\f\r\u0085\u2028\u2029]/g;

/** Hands a logger only messages of one line, and keeps its failures from the code that was reporting another. */
export function safeLogger(logger: Logger): Logger {
  const missing = LEVELS.filter((level) => typeof logger[level] !== 'function');
  if (missing.length > 0)
    throw new WebMvcError('WEBMVC_BAD_OPTION', `The logger lacks these methods: ${missing.join(', ')}. Add them.`);

  const fallback = consoleLogger();
  let hasFailed = false;
  const at =
    (level: keyof Logger): Logger['info'] =>
    (fields, message) =>
      void tryCatch(
        (): MaybePromise<void> => logger[level](fields, oneLine(message)),
        (err) => {
          if (!hasFailed) fallback.error({ err }, 'The logger failed. Entries that it refuses go to standard error');
          hasFailed = true;
          fallback[level](fields, message);
        },
      );
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}

function oneLine(message: string): string {
  return message.replace(LINE_BREAKS, unicodeEscape);
}
