import { classesWithin, fieldsOf } from '../../../binding/fields';
import { resolveType, type Type } from '../../../binding/types';
import type { BeanDefinition } from '../../../context/bean-definition';
import { SINGLETON } from '../../../context/bean-scope';
import { annotatedMembersOf, annotatedParameterCount, annotationsAt, defineAnnotation } from '../../../core/annotation';
import { type Class, lineageOf } from '../../../core/classes';
import { emittedParameterTypes, emittedReturnType } from '../../../core/emitted-types';
import { MultiValueMap } from '../../../core/multi-value-map';

// Like annotations, these are facts about classes, and the same for every server.
const marked = new Map<Class, string>();

/** Lets a remote session store keep instances of a class. A name given here survives renaming and minifying. */
export const Serializable = defineAnnotation<{ value?: string }, 'class', string>('Serializable', {
  implies: ({ value }, { type }) => {
    marked.set(type, value ?? type.name);
    return [];
  },
});

const USES_PRIVATE_NAME = /\bthis\.#[\p{L}_$]/u;
const NATIVE_CODE = /\{\s*\[native code\]\s*\}$/;

/** Whether the engine implements the class, so that its state is not in fields. */
export function isBuiltIn(type: Class): boolean {
  return NATIVE_CODE.test(Function.prototype.toString.call(type));
}

/**
 * The classes whose instances can be stored: those that every process of the application finds by name without having
 * met one. A name from the store can therefore never make an object of any other class.
 */
export class ClassDirectory {
  private readonly found = new Set<Class>();
  private readonly byName = new MultiValueMap<string, Class>();
  private marksSeen = -1;
  private readonly names = new WeakMap<Class, string>();

  constructor(definitions: readonly BeanDefinition[]) {
    for (const { type, scope, isManaged } of definitions) {
      if (!type) continue;
      if (scope !== SINGLETON && isManaged) this.found.add(type);
      for (const mentioned of [type, ...typesInSignaturesOf(type)]) this.addDeclared(mentioned);
    }
  }

  /** Throws the reason if instances would not come back as they were. */
  nameOf(type: Class): string {
    const name = this.names.get(type) ?? this.checkedNameOf(type);
    this.names.set(type, name);
    return name;
  }

  classNamed(name: string): Class {
    const [type, rival] = this.candidates(name);
    if (rival) throw new Error(`two classes are named ${name}. Give one another name: @Serializable('shop.${name}')`);
    if (!type)
      throw new Error(`this process has no class ${name}. If it was renamed, mark it @Serializable('${name}')`);
    return type;
  }

  private checkedNameOf(type: Class): string {
    const lineage = lineageOf(type);
    const builtIn = lineage.find(isBuiltIn);
    if (builtIn) throw new Error(`${builtIn.name} objects cannot be stored. Store plain data in their place`);
    const name = marked.get(type) ?? type.name;
    if (!this.candidates(name).includes(type)) {
      throw new Error(`another process could not find the class ${type.name}. Mark it @Serializable`);
    }
    if (lineage.some((link) => USES_PRIVATE_NAME.test(Function.prototype.toString.call(link)))) {
      throw new Error(`${type.name} has #private members, which cannot be restored. Declare them with "private"`);
    }
    this.classNamed(name);
    return name;
  }

  private candidates(name: string): Class[] {
    if (this.marksSeen !== marked.size) this.index();
    return this.byName.get(name) ?? [];
  }

  /** Done again when a module that was loaded late has marked a class. */
  private index(): void {
    this.marksSeen = marked.size;
    for (const type of marked.keys()) {
      this.found.add(type);
      this.addDeclared(type);
    }
    this.byName.clear();
    for (const type of this.found) this.byName.add(marked.get(type) ?? type.name, type);
  }

  private addDeclared(mentioned: unknown): void {
    try {
      for (const type of classesWithin(resolveType(mentioned as Type))) {
        if (fieldsOf(type).length > 0) this.found.add(type);
      }
    } catch {
      // Not every `type` attribute names a type. A faulty declaration is reported where it is bound.
    }
  }
}

/** What a bean's annotated methods take and return, as the compiler or a `type` attribute names it. */
function typesInSignaturesOf(type: Class): unknown[] {
  return annotatedMembersOf(type).flatMap((member) => {
    const indexes = [undefined, ...Array(annotatedParameterCount(type, member)).keys()];
    const uses = indexes.flatMap((index) => annotationsAt({ type, member, index }));
    const written = uses.map(({ attributes }) => (attributes as { type?: unknown }).type);
    return [...(emittedParameterTypes(type, member) ?? []), emittedReturnType(type, member), ...written].filter(
      Boolean,
    );
  });
}
