import type { Class } from '../core/classes';
import { WebMvcError } from '../core/errors';
import { createRecord } from '../core/records';
import { HttpMessageNotReadableException } from '../http/exceptions';
import { REFUSED } from './conversion/text-format';
import { checkType, type DeclaredField, fieldsOf } from './fields';
import { FunctionBuilder, propertyOf } from './function-builder';
import { enumReader, SCALAR_READERS, type ScalarReader } from './json-scalars';
import type { CollectionType, ResolvedType } from './types';
import { abbreviate, describeValue, expectationOf } from './wording';

/** A type with the function that reads it. The function is set afterwards, so that a class can contain itself. */
interface Slot {
  readonly type: ResolvedType;
  read: ScalarReader;
}

/** Travels up from a wrong value and collects its path on the way, so that a right value pays nothing for paths. */
class Mismatch {
  path = '';

  constructor(
    readonly type: ResolvedType,
    readonly value: unknown,
  ) {}
}

const slots = new WeakMap<ResolvedType, Slot>();

/** Prepares the function that turns parsed JSON into a value of the type, writing only declared fields. */
export function jsonBinder(type: ResolvedType): (parsed: unknown) => unknown {
  if (type.kind === 'any') return (parsed) => parsed ?? undefined;
  checkType(type);
  const slot = slotOf(type);
  return (parsed) => {
    try {
      return read(slot, parsed);
    } catch (error) {
      throw error instanceof Mismatch ? notReadable(error) : error;
    }
  };
}

function read(slot: Slot, value: unknown): unknown {
  if (value == null) return undefined;
  const result = slot.read(value);
  if (result === REFUSED) throw new Mismatch(slot.type, value);
  return result;
}

function slotOf(type: ResolvedType): Slot {
  let slot = slots.get(type);
  if (!slot) {
    slot = { type, read: SCALAR_READERS.any };
    slots.set(type, slot);
    slot.read = readerOf(type);
  }
  return slot;
}

function readerOf(type: ResolvedType): ScalarReader {
  switch (type.kind) {
    case 'object':
      return objectReader(type.class);
    case 'list':
      return listReader(type);
    case 'map':
      return mapReader(type);
    case 'enum':
      return enumReader(type);
    default:
      return SCALAR_READERS[type.kind];
  }
}

function objectReader(type: Class): ScalarReader {
  const fields = fieldsOf(type).filter((field) => field.writable);
  if (fields.length === 0) return () => refuseUndeclared(type.name);
  const code = new FunctionBuilder();
  code.add(`if (!${code.refer(isJsonObject)}(source)) return ${code.refer(REFUSED)};`);
  code.add(`const target = new ${code.refer(type)}();`);
  for (const field of fields) {
    const [from, to] = [propertyOf('source', field.name), propertyOf('target', field.name)];
    const key = code.refer(field.name);
    // Every object seems to have a `valueOf`.
    const isSent = field.name in Object.prototype ? `Object.hasOwn(source, ${key})` : `${from} !== undefined`;
    code.add(`if (${isSent}) ${to} = ${code.refer(fieldReader(field))}(${from});`);
  }
  code.add('return target;');
  return code.build('source');
}

function fieldReader({ name, type }: DeclaredField): ScalarReader {
  const slot = slotOf(type);
  return (value) => {
    try {
      return read(slot, value);
    } catch (error) {
      throw under(`.${name}`, error);
    }
  };
}

function listReader(type: CollectionType): ScalarReader {
  const slot = slotOf(type.element);
  return (source) => {
    if (!Array.isArray(source)) return REFUSED;
    const items: unknown[] = source.slice();
    let index = 0;
    try {
      for (; index < items.length; index++) items[index] = read(slot, items[index]);
    } catch (error) {
      throw under(`[${index}]`, error);
    }
    return type.class === Set ? new Set(items) : items;
  };
}

function mapReader(type: CollectionType): ScalarReader {
  const slot = slotOf(type.element);
  return (source) => {
    if (!isJsonObject(source)) return REFUSED;
    const record = createRecord<unknown>();
    for (const key of Object.keys(source)) {
      try {
        record[key] = read(slot, source[key]);
      } catch (error) {
        throw under(`[${abbreviate(key)}]`, error);
      }
    }
    return type.class === Map ? new Map(Object.entries(record)) : record;
  };
}

function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && !Array.isArray(value);
}

function under(step: string, error: unknown): unknown {
  if (error instanceof Mismatch) error.path = step + error.path;
  return error;
}

function notReadable({ path, type, value }: Mismatch): HttpMessageNotReadableException {
  const subject = path === '' ? 'The body' : `The body's '${path.replace(/^\./, '')}'`;
  return new HttpMessageNotReadableException(`${subject} must be ${expectationOf(type)}, not ${describeValue(value)}.`);
}

function refuseUndeclared(className: string): never {
  throw new WebMvcError(
    'WEBMVC_NO_DECLARED_FIELDS',
    `${className} declares no fields, so all of the JSON would be lost. Put @Field or a constraint on each one to bind.`,
  );
}
