import { WebMvcError } from '../../core/errors';
import { matchesWildcards } from '../../core/text';

const PORT_LIST = /^(.*):\[(\*|\d+(?:,\d+)*)\]$/;

/** An origin with `*` for any text, and perhaps a list of ports: `https://*.example.org:[8080,8081]` or `:[*]`. */
export class OriginPattern {
  private readonly pattern: string;
  private readonly ports: readonly string[] | undefined;

  constructor(readonly text: string) {
    const [, withoutPorts, ports] = PORT_LIST.exec(text) ?? [];
    this.pattern = withoutPorts ?? text;
    this.ports = ports?.split(',');
    if (!text.includes('://') && !text.startsWith('*') && text !== 'null') {
      throw new WebMvcError(
        'WEBMVC_BAD_CORS',
        `The origin pattern "${text}" can match nothing. Start it with a scheme.`,
      );
    }
  }

  matches(origin: string): boolean {
    if (!this.ports) return matchesWildcards(this.pattern, origin);
    const [, withoutPort = origin, port] = /^(.*):(\d+)$/.exec(origin) ?? [];
    return (this.ports[0] === '*' || this.ports.includes(port ?? '')) && matchesWildcards(this.pattern, withoutPort);
  }
}
