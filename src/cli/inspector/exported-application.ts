import type { ApplicationSource } from '../../config/deploy';
import { WebApplicationInitializer } from '../../config/initializers';
import { Configuration } from '../../context/annotations';
import { findAnnotation } from '../../core/annotation';
import { type Class, classOf, isClass, lineageOf } from '../../core/classes';
import { isOfType, isSubtype } from '../../core/contract';

type Part = WebApplicationInitializer | Class;

/** A module's default export if that is an application, else its initializers, else its configuration classes. */
export function applicationIn(namespace: { default?: unknown }): ApplicationSource | undefined {
  // The default export of a CommonJS module is the whole of `module.exports`.
  const whole = namespace.default as { default?: unknown } | undefined;
  const named = [...Object.values(namespace), ...Object.values(whole ?? {})];
  for (const exported of [[whole], [whole?.default], named]) {
    const values = [...new Set(exported.flat())];
    const initializers = values.filter(isInitializer);
    const parts = initializers.length > 0 ? initializers : values.filter(isConfiguration);
    if (parts.length > 0) return parts.filter((part) => !parts.some((other) => isMadeFrom(other, part)));
  }
  return undefined;
}

function isInitializer(value: unknown): value is Part {
  return isClass(value) ? isSubtype(value, WebApplicationInitializer) : isOfType(value, WebApplicationInitializer);
}

function isConfiguration(value: unknown): value is Part {
  return isClass(value) && findAnnotation(Configuration, value) !== undefined;
}

/** A class that is exported beside its subclass or instance is not a second application. */
function isMadeFrom(part: Part, base: Part): boolean {
  return part !== base && isClass(base) && lineageOf(isClass(part) ? part : classOf(part)).includes(base);
}
