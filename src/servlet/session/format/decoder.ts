import { createRecord } from '../../../core/records';
import type { ClassDirectory } from './class-directory';
import { kindTagged } from './value-kinds';

/** Makes one value from the JSON that `Encoder` wrote. */
export class Decoder {
  /** In order of first appearance. */
  private readonly objects: unknown[] = [];

  constructor(
    private readonly classes: ClassDirectory,
    private readonly findBean: (name: string) => unknown,
  ) {}

  decode(json: unknown): unknown {
    if (typeof json !== 'object' || json === null) return json;
    if (!Array.isArray(json)) return this.fill({}, json);
    const [tag, ...parts] = json as [string, ...unknown[]];
    switch (tag) {
      case 'undefined':
        return undefined;
      case 'number':
        return Number(parts[0]);
      case 'bigint':
        return BigInt(parts[0] as string);
      case 'ref':
        return this.objects[Number(parts[0])] ?? refuse('it refers to an object that it does not contain');
      case 'bean':
        return this.findBean(parts[0] as string) ?? refuse(`this process has no bean "${String(parts[0])}"`);
      case 'record':
        return this.fill(createRecord(), parts[0] as object);
      case 'object':
        return this.fill(Object.create(this.classes.classNamed(parts[0] as string).prototype), parts[1] as object);
      default:
        return this.decodeKind(tag, parts);
    }
  }

  private decodeKind(tag: string, parts: unknown[]): unknown {
    const kind = kindTagged(tag) ?? refuse(`this release does not know the tag ${JSON.stringify(tag)}`);
    const blank = kind.blank?.();
    const number = this.objects.push(blank) - 1;
    const decoded = parts.map((part) => this.decode(part));
    return (this.objects[number] = kind.restore(decoded, blank, this.findBean));
  }

  /** Fields are defined rather than assigned, so no setter runs, and `__proto__` is a name like any other. */
  private fill(target: object, fields: object): object {
    this.objects.push(target);
    for (const [name, json] of Object.entries(fields)) {
      const value = this.decode(json);
      Object.defineProperty(target, name, { value, enumerable: true, writable: true, configurable: true });
    }
    return target;
  }
}

function refuse(reason: string): never {
  throw new Error(reason);
}
