import type { BeanFactory } from '../../../context/bean-factory';
import { toError, WebMvcError } from '../../../core/errors';
import { BeanDirectory, SESSION_BEAN_PREFIX } from './bean-directory';
import { ClassDirectory } from './class-directory';
import { Decoder } from './decoder';
import { Encoder } from './encoder';

const VERSION = 1;
const LONGEST_PATH = 12;

/** Turns attribute values into the text that a remote store keeps, and back. Every later release must read that text. */
export class AttributeFormat {
  private readonly beans: BeanDirectory;
  private readonly classes: ClassDirectory;

  constructor(factories: readonly BeanFactory[]) {
    this.beans = new BeanDirectory(factories);
    this.classes = new ClassDirectory(this.beans.definitions());
  }

  /** `attributes` are those of the same session. */
  write(name: string, value: unknown, attributes: ReadonlyMap<string, unknown>): string {
    this.beans.update();
    // Anywhere else a session-scoped bean is stored by name, but not in its own attribute.
    const itself = name.startsWith(SESSION_BEAN_PREFIX) ? value : undefined;
    const encoder = new Encoder(this.classes, (part) =>
      part === itself ? undefined : this.beans.nameOf(part, attributes),
    );
    try {
      return JSON.stringify({ format: VERSION, value: encoder.encode(value) });
    } catch (cause) {
      const where = encoder.path.length === 0 ? '' : ` at ${encoder.path.slice(0, LONGEST_PATH).join('')}`;
      throw new WebMvcError(
        'WEBMVC_UNSTORABLE_SESSION_ATTRIBUTE',
        `The session attribute "${name}" cannot be stored${where}: ${toError(cause).message}.`,
        { cause },
      );
    }
  }

  read(name: string, text: string): unknown {
    try {
      const { format, value } = JSON.parse(text) as { format: unknown; value: unknown };
      if (format !== VERSION) throw new Error(`this release does not know its format, ${String(format)}`);
      return new Decoder(this.classes, (bean) => this.beans.find(bean)).decode(value);
    } catch (cause) {
      throw new WebMvcError(
        'WEBMVC_UNREADABLE_SESSION_ATTRIBUTE',
        `The session attribute "${name}" cannot be read: ${toError(cause).message}. It stays until it is set or removed.`,
        { cause },
      );
    }
  }
}
