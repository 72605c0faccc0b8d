import { classOf } from '../../../core/classes';
import { createRecord, isPlainObject } from '../../../core/records';
import type { ClassDirectory } from './class-directory';
import { kindOf } from './value-kinds';

/** Above the limits on what a request can nest, and well below where a reader's stack would overflow. */
const DEEPEST = 500;

/** Turns one value into the JSON that `Decoder` reads. docs/sessions.md has the format. */
export class Encoder {
  /** The way to the value in hand, which after a failure is the culprit. */
  readonly path: string[] = [];
  /** Objects in order of first appearance, by which a second appearance refers to them. */
  private readonly numbers = new Map<object, number>();
  /** Those that a reader can make only once it has all their parts. */
  private readonly unfinished = new Set<object>();

  constructor(
    private readonly classes: ClassDirectory,
    private readonly beanNameOf: (value: object) => string | undefined,
  ) {}

  encode(value: unknown): unknown {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return ['undefined'];
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (typeof value === 'symbol') throw new Error('a symbol cannot be stored. Use a string');
    if (typeof value !== 'number') return this.encodeReference(value);
    if (Object.is(value, -0)) return ['number', '-0'];
    return Number.isFinite(value) ? value : ['number', String(value)];
  }

  private encodeReference(value: object): unknown {
    if (this.unfinished.has(value))
      throw new Error(`a ${classOf(value).name} cannot be stored inside itself. Break the cycle`);
    if (this.numbers.has(value)) return ['ref', this.numbers.get(value)];
    const beanName = this.beanNameOf(value);
    if (beanName !== undefined) return ['bean', beanName];
    if (typeof value === 'function') throw new Error('a function cannot be stored. Make it a method of a class');
    if (this.path.length >= DEEPEST) throw new Error(`it is nested over ${DEEPEST} deep. Flatten it`);
    this.numbers.set(value, this.numbers.size);
    return this.encodeObject(value);
  }

  private encodeObject(value: object): unknown {
    if (isPlainObject(value)) {
      const fields = this.encodeFields(value);
      return Object.getPrototypeOf(value)?.constructor ? fields : ['record', fields];
    }
    const kind = kindOf(classOf(value));
    if (!kind) return ['object', this.classes.nameOf(classOf(value)), this.encodeFields(value)];
    if (!kind.blank) this.unfinished.add(value);
    const step = (index: number): string => (kind.tag === 'array' ? `[${index}]` : `<${kind.type.name}>`);
    const parts = kind.partsOf(value).map((part, index) => this.encodeAt(step(index), part));
    this.unfinished.delete(value);
    return [kind.tag, ...parts];
  }

  private encodeFields(value: object): Record<string, unknown> {
    if (Object.getOwnPropertySymbols(value).some((key) => Object.prototype.propertyIsEnumerable.call(value, key))) {
      throw new Error('a symbol cannot be stored as a key. Use a string');
    }
    const fields = createRecord<unknown>();
    for (const [name, field] of Object.entries(value)) fields[name] = this.encodeAt(`.${name}`, field);
    return fields;
  }

  private encodeAt(step: string, value: unknown): unknown {
    this.path.push(step);
    const encoded = this.encode(value);
    this.path.pop();
    return encoded;
  }
}
