import type { ConversionService } from '../../../binding/conversion/conversion-service';
import { BeanPropertyBindingResult } from '../../../binding/validation/bean-property-binding-result';
import { FieldError, ObjectError } from '../../../binding/validation/object-error';
import { DefaultMessageSourceResolvable } from '../../../context/message-source';
import type { Class } from '../../../core/classes';
import { Duration } from '../../../core/duration';
import { Locale } from '../../../core/locale';
import { MultiValueMap } from '../../../core/multi-value-map';
import { isBuiltIn } from './class-directory';

// Tags, and the order of parts, are in stores for good: add to them, and never change one.

/** How instances of one class are stored: as `[tag, ...parts]`. */
export interface ValueKind<T = unknown, P extends unknown[] = unknown[]> {
  readonly tag: string;
  readonly type: Class<T>;
  partsOf(value: T): P;
  /** For a container, which must exist before its parts do, since they may lead back to it. */
  blank?(): T;
  restore(parts: P, blank: T, findBean: (name: string) => unknown): T;
}

type Resolvable = [codes: string[], args: unknown[] | undefined, message: string | undefined];

const kindsByTag = new Map<string, ValueKind>();
const kindsByClass = new Map<Class, ValueKind>();

/** Lets a folder further down have its own class stored. */
export function defineValueKind<T, P extends unknown[]>(kind: ValueKind<T, P>): void {
  kindsByTag.set(kind.tag, kind);
  kindsByClass.set(kind.type, kind);
}

/** Nothing for a tag that this release does not know. */
export function kindTagged(tag: string): ValueKind | undefined {
  return kindsByTag.get(tag);
}

/** A built-in class of another realm goes by its name. */
export function kindOf(type: Class): ValueKind | undefined {
  const kind = kindsByClass.get(type) ?? [...kindsByTag.values()].find((each) => each.type.name === type.name);
  return kind && (kind.type === type || isBuiltIn(type)) ? kind : undefined;
}

function defineText<T>(tag: string, type: Class<T>, print: (value: T) => string, parse: (text: string) => T): void {
  defineValueKind<T, [string]>({ tag, type, partsOf: (value) => [print(value)], restore: ([text]) => parse(text) });
}

function defineMap(tag: string, type: new () => Map<unknown, unknown>): void {
  const restore = (parts: unknown[], map: Map<unknown, unknown>): Map<unknown, unknown> => {
    for (let index = 0; index < parts.length; index += 2) map.set(parts[index], parts[index + 1]);
    return map;
  };
  defineValueKind({ tag, type, partsOf: (map) => [...map].flat(), blank: () => new type(), restore });
}

function resolvableParts(value: DefaultMessageSourceResolvable): Resolvable {
  return [[...value.getCodes()], value.getArguments()?.slice(), value.getDefaultMessage()];
}

function finishedIf<T extends ObjectError>(isFinished: boolean, error: T): T {
  return isFinished ? error.withFinishedMessage() : error;
}

const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

defineText(
  'date',
  Date,
  (date) => date.toJSON() ?? 'invalid',
  (text) => new Date(text),
);
defineText<Buffer>('buffer', Buffer, toBase64, (text) => Buffer.from(text, 'base64'));
defineText<Uint8Array>('bytes', Uint8Array, toBase64, (text) => new Uint8Array(Buffer.from(text, 'base64')));
defineText('locale', Locale, String, (text) => new Locale(text));
defineText('url', URL, String, (text) => new URL(text));
defineMap('map', Map);
defineMap('multiValueMap', MultiValueMap);

defineValueKind<unknown[], unknown[]>({
  tag: 'array',
  type: Array,
  partsOf: (array) => [...array],
  blank: () => [],
  restore: (parts, array) => Object.assign(array, parts),
});

defineValueKind<Set<unknown>, unknown[]>({
  tag: 'set',
  type: Set,
  partsOf: (set) => [...set],
  blank: () => new Set(),
  restore: (parts, blank) => parts.reduce<Set<unknown>>((set, part) => set.add(part), blank),
});

defineValueKind<RegExp, [source: string, flags: string]>({
  tag: 'regexp',
  type: RegExp,
  partsOf: ({ source, flags }) => [source, flags],
  restore: (parts) => new RegExp(...parts),
});

defineValueKind<Duration, [millis: number]>({
  tag: 'duration',
  type: Duration as unknown as Class<Duration>,
  partsOf: (duration) => [duration.toMillis()],
  restore: ([millis]) => Duration.ofMillis(millis),
});

defineValueKind<DefaultMessageSourceResolvable, Resolvable>({
  tag: 'resolvable',
  type: DefaultMessageSourceResolvable,
  partsOf: resolvableParts,
  restore: (parts) => new DefaultMessageSourceResolvable(...parts),
});

defineValueKind<ObjectError, [objectName: string, isFinished: boolean, ...Resolvable]>({
  tag: 'objectError',
  type: ObjectError,
  partsOf: (error) => [error.getObjectName(), !error.shouldRenderDefaultMessage(), ...resolvableParts(error)],
  restore: ([objectName, isFinished, ...message]) => finishedIf(isFinished, new ObjectError(objectName, ...message)),
});

defineValueKind<FieldError, [objectName: string, isFinished: boolean, string, unknown, boolean, ...Resolvable]>({
  tag: 'fieldError',
  type: FieldError,
  partsOf: (error) => [
    error.getObjectName(),
    !error.shouldRenderDefaultMessage(),
    error.getField(),
    error.getRejectedValue(),
    error.isBindingFailure(),
    ...resolvableParts(error),
  ],
  restore: ([objectName, isFinished, ...others]) => finishedIf(isFinished, new FieldError(objectName, ...others)),
});

defineValueKind<BeanPropertyBindingResult, [string, unknown, Locale, ObjectError[], string[]]>({
  tag: 'bindingResult',
  type: BeanPropertyBindingResult,
  partsOf: (result) => [
    result.getObjectName(),
    result.getTarget(),
    result.getLocale(),
    [...result.getAllErrors()],
    result.getSuppressedFields(),
  ],
  restore([objectName, target, locale, errors, suppressed], _blank, findBean) {
    const conversionService = findBean('mvcConversionService') as ConversionService | undefined;
    const result = new BeanPropertyBindingResult(target, objectName, { locale, conversionService });
    for (const error of errors) result.addError(error);
    for (const field of suppressed) result.recordSuppressedField(field);
    return result;
  },
});
