import { Component } from '../../context/annotations';
import { type AnnotationType, defineAnnotation } from '../../core/annotation';
import type { Class } from '../../core/classes';
import type { OneOrMany } from '../../core/records';
import { Controller } from '../../spi/controller';

/** The return value is the body, not the name of a view. */
export const ResponseBody = defineAnnotation<object, 'class' | 'method'>('ResponseBody');

/** `@Controller` with `@ResponseBody`. */
export const RestController = defineAnnotation<{ value?: string }, 'class', string>('RestController', {
  implies: ({ value }) => [Controller(value), ResponseBody()],
});

/** With no selector, the advice is for every controller; otherwise for those that any selector accepts. */
export interface ControllerAdviceAttributes {
  name?: string;
  assignableTypes?: OneOrMany<Class>;
  annotations?: OneOrMany<AnnotationType>;
}

/** A component whose `@ExceptionHandler`, `@InitBinder` and `@ModelAttribute` methods serve many controllers. */
export const ControllerAdvice = defineAnnotation<ControllerAdviceAttributes, 'class'>('ControllerAdvice', {
  implies: ({ name }) => [Component(name)],
});

/** `@ControllerAdvice` with `@ResponseBody`. */
export const RestControllerAdvice = defineAnnotation<ControllerAdviceAttributes, 'class'>('RestControllerAdvice', {
  implies: (attributes) => [ControllerAdvice(attributes), ResponseBody()],
});

type ErrorClasses = OneOrMany<Class<Error>>;

/** The attributes of `@ExceptionHandler`. */
export interface ExceptionHandlerAttributes {
  /** By default, the classes of the method's error parameters. */
  exception?: ErrorClasses;
  /** The same as `exception`. */
  value?: ErrorClasses;
  produces?: OneOrMany<string>;
}

/** Answers for errors of some classes. The closest class wins, and a controller's own methods come before advice. */
export const ExceptionHandler = defineAnnotation<ExceptionHandlerAttributes, 'method', ErrorClasses>(
  'ExceptionHandler',
  {
    main: 'exception',
    mainIsClass: true,
  },
);

/** Sets up the `WebDataBinder` for the named form objects and parameters, or for all. */
export const InitBinder = defineAnnotation<{ value?: OneOrMany<string> }, 'method', OneOrMany<string>>('InitBinder');

/** The attributes of `@SessionAttributes`. */
export interface SessionAttributesAttributes {
  names?: OneOrMany<string>;
  /** The same as `names`. */
  value?: OneOrMany<string>;
  types?: OneOrMany<Class>;
}

/** Keeps model attributes in the session between a controller's requests, until `SessionStatus.setComplete()`. */
export const SessionAttributes = defineAnnotation<SessionAttributesAttributes, 'class', OneOrMany<string>>(
  'SessionAttributes',
  { main: 'names' },
);
