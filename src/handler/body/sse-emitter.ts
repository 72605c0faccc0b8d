import type { MediaType } from '../../http/media-type';
import type { HttpServletResponse } from '../../servlet/response';
import { type Encode, ResponseBodyEmitter } from './emitter';

const LINE_BREAK = /\r\n|\r|\n/g;

/**
 * How long, in milliseconds, the headers wait for a first event. Until they leave, a failure can still get its status;
 * but a browser reports the stream as open only once it has them.
 */
const HEADERS_DELAY = 100;

/** One server-sent event. No text that is put into it can start another field or event. */
export class SseEventBuilder {
  private readonly parts: (string | { data: unknown; mediaType: MediaType | undefined })[] = [];

  /** @internal */
  constructor() {}

  /** Line breaks in it become spaces. */
  id(id: string | number): this {
    return this.add(`id:${oneLine(String(id))}\n`);
  }

  /** Line breaks in it become spaces. */
  name(name: string): this {
    return this.add(`event:${oneLine(name)}\n`);
  }

  /** How long the browser waits before it reconnects, in milliseconds. */
  reconnectTime(millis: number): this {
    return this.add(`retry:${Math.round(millis)}\n`);
  }

  comment(comment: string): this {
    return this.add(field('', comment));
  }

  /** A string goes as it is, and anything else through the message converters: by default as JSON. */
  data(data: unknown, mediaType?: MediaType): this {
    this.parts.push({ data, mediaType });
    return this;
  }

  /** @internal */
  async render(encode: Encode): Promise<string> {
    const lines = this.parts.map(async (part) =>
      typeof part === 'string' ? part : field('data', textOf(await encode(part.data, part.mediaType))),
    );
    return `${(await Promise.all(lines)).join('')}\n`;
  }

  private add(lines: string): this {
    this.parts.push(lines);
    return this;
  }
}

/** A stream of server-sent events. */
export class SseEmitter extends ResponseBodyEmitter {
  static event(): SseEventBuilder {
    return new SseEventBuilder();
  }

  /** Takes an event, or the data of one. */
  override send(data: unknown, mediaType?: MediaType): Promise<boolean> {
    const event = data instanceof SseEventBuilder ? data : SseEmitter.event().data(data, mediaType);
    return this.enqueue((encode) => event.render(encode));
  }

  /** @internal */
  override writeTo(response: HttpServletResponse, encode: Encode, defaultTimeout: number | undefined): Promise<void> {
    if (!response.containsHeader('Cache-Control')) response.setHeader('Cache-Control', 'no-cache');
    // Otherwise nginx holds events back.
    response.setHeader('X-Accel-Buffering', 'no');
    const opening = setTimeout(() => void response.flushBuffer(), HEADERS_DELAY);
    return super.writeTo(response, encode, defaultTimeout).finally(() => clearTimeout(opening));
  }
}

function textOf(chunk: string | Uint8Array): string {
  return typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString();
}

function oneLine(text: string): string {
  return text.replace(LINE_BREAK, ' ');
}

/** A client drops one space after the colon, so a line that starts with a space gets another. */
function field(name: string, text: string): string {
  return text
    .split(LINE_BREAK)
    .map((line) => `${name}:${line.startsWith(' ') ? ' ' : ''}${line}\n`)
    .join('');
}
