import { WebMvcError } from '../../core/errors';

const PORT_LIST = /^(.*):\[(\*|\d+(?:,\d+)*)\]$/;

/** An origin with `*` for any text, and perhaps a list of ports: `https://*.example.org:[8080,8081]` or `:[*]`. */
export class OriginPattern {
  private readonly parts: readonly string[];
  private readonly ports: readonly string[] | undefined;

  constructor(readonly text: string) {
    const [, withoutPorts, ports] = PORT_LIST.exec(text) ?? [];
    this.parts = (withoutPorts ?? text).split('*');
    this.ports = ports?.split(',');
    if (!text.includes('://') && !text.startsWith('*') && text !== 'null') {
      throw new WebMvcError(
        'WEBMVC_BAD_CORS',
        `The origin pattern "${text}" can match nothing. Start it with a scheme.`,
      );
    }
  }

  matches(origin: string): boolean {
    if (!this.ports) return this.matchesText(origin);
    const [, withoutPort = origin, port] = /^(.*):(\d+)$/.exec(origin) ?? [];
    return (this.ports[0] === '*' || this.ports.includes(port ?? '')) && this.matchesText(withoutPort);
  }

  /** Each fixed part is taken at its first place, which is enough for stars and never backtracks. */
  private matchesText(text: string): boolean {
    const [first = '', ...rest] = this.parts;
    const last = rest.pop();
    if (last === undefined) return text === first;
    if (!text.startsWith(first)) return false;
    let position = first.length;
    for (const part of rest) {
      const found = text.indexOf(part, position);
      if (found < 0) return false;
      position = found + part.length;
    }
    return text.length - last.length >= position && text.endsWith(last);
  }
}
