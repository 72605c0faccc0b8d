import { type Annotation, type AnnotationType, type Decorator, defineAnnotation } from '../core/annotation';
import type { Class } from '../core/classes';
import type { OneOrMany } from '../core/records';
import { recordComponent, recordOrigin } from './declarations';

/** A class, or an arrow function that returns it once an import cycle has been resolved. */
export type ClassReference = Class | (() => Class);

/** What to inject: the one bean of a class, or with `[Class]` all of them in order. */
export type BeanToken = ClassReference | readonly [ClassReference] | (() => readonly [Class]);

/** The attributes of `@Component` and its kin. */
export interface ComponentAttributes {
  /** The bean's name. By default the class's, with a small first letter. */
  value?: string;
  /** Abstract classes that the component `implements`, so that it is found by them. */
  type?: OneOrMany<ClassReference>;
}

/** The attributes of `@Bean`. */
export interface BeanAttributes {
  /** The bean's name, then its aliases. By default the method's name. */
  name?: OneOrMany<string>;
  /** The same as `name`. */
  value?: OneOrMany<string>;
  /** Classes to find the bean by, beside the method's return type. */
  type?: OneOrMany<ClassReference>;
  initMethod?: string;
  /** By default `close()` or `shutdown()`, if the bean has one. `''` turns that off. */
  destroyMethod?: string;
}

/** Picks classes: a class with its subclasses, those with an annotation, or those that a test accepts. */
export type TypeFilter = Class | AnnotationType | ((type: Class) => boolean);

interface ComponentScanAttributes {
  basePackages?: OneOrMany<string>;
  /** The components that the scan leaves out. */
  excludeFilters?: OneOrMany<TypeFilter>;
}

interface AutowiredAttributes {
  type?: BeanToken;
  required?: boolean;
}

type Varargs<A extends object, T extends 'class' | 'method', V> = Annotation<A, T, OneOrMany<V>> &
  ((...values: V[]) => Decorator<T>);

type Stereotype = Annotation<ComponentAttributes, 'class', string>;

/** Makes a class a bean of every context that scans its folder. */
export const Component: Stereotype = defineAnnotation('Component', {
  implies: (_attributes, { type }) => {
    recordComponent(type);
    return [];
  },
});

function stereotype(name: string): Stereotype {
  return defineAnnotation(name, { implies: (attributes) => [Component(attributes)] });
}

/** A component that holds business logic. */
export const Service: Stereotype = stereotype('Service');

/** A component that stores and finds data. */
export const Repository: Stereotype = stereotype('Repository');

/** A component that declares other beans, with `@Bean` methods, `@Import` and `@ComponentScan`. */
export const Configuration: Stereotype = stereotype('Configuration');

/** Makes a method's result a bean. Its parameters are injected, and it may be async. */
export const Bean = defineAnnotation<BeanAttributes, 'method', OneOrMany<string>>('Bean', { main: 'name' });

/** Registers the components in folders relative to this file. Bare, it scans this file's folder and below. */
export const ComponentScan = defineAnnotation<ComponentScanAttributes, 'class', OneOrMany<string>>('ComponentScan', {
  main: 'basePackages',
  implies: (_attributes, { type }) => {
    recordOrigin(type);
    return [];
  },
});

/** Registers other classes along with this one. They need no annotation of their own. */
export const Import = defineAnnotation('Import', { mainIsClass: true }) as Varargs<
  { value?: OneOrMany<ClassReference> },
  'class',
  ClassReference
>;

/** Prefers this bean where several would fit. */
export const Primary = defineAnnotation<object, 'class' | 'method'>('Primary');

/** Where a bean is injected, picks it by name or label. On a bean, gives it a label. */
export const Qualifier = defineAnnotation<{ value?: string }, 'class' | 'method' | 'field' | 'parameter', string>(
  'Qualifier',
);

/** Injects a field or a method's parameters. On a parameter, says what to inject. */
export const Autowired = defineAnnotation<AutowiredAttributes, 'method' | 'field' | 'parameter', BeanToken>(
  'Autowired',
  { main: 'type', mainIsClass: true },
);

/** How long a bean lives: `singleton` (the default), `prototype`, or a registered scope such as `request`. */
export const Scope = defineAnnotation<{ scopeName?: string; value?: string }, 'class' | 'method', string>('Scope', {
  main: 'scopeName',
});

/** On a bean, creates it on first use. Where a bean is injected, gives a proxy that looks it up on first use. */
export const Lazy = defineAnnotation<{ value?: boolean }, 'class' | 'method' | 'field' | 'parameter', boolean>('Lazy');

/** Names beans to create before this one, and to destroy after it. */
export const DependsOn = defineAnnotation('DependsOn') as Varargs<
  { value?: OneOrMany<string> },
  'class' | 'method',
  string
>;

/** Calls a method once the bean has been injected. It may be async. */
export const PostConstruct = defineAnnotation<object, 'method'>('PostConstruct');

/** Calls a method when the bean's context or scope ends. It may be async. */
export const PreDestroy = defineAnnotation<object, 'method'>('PreDestroy');
