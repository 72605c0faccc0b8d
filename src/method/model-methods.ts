import { type Class, decapitalize } from '../core/classes';
import { emittedReturnType } from '../core/emitted-types';
import { andThen, forEachInTurn, type MaybePromise } from '../core/maybe-async';
import type { HandlerMethod } from '../spi/handler-method';
import { conventionalName, type Model } from '../spi/model';
import { RequestMapping } from './annotations/mapping';
import { ModelAttribute } from './annotations/parameters';
import type { Call } from './call';
import type { Invocable } from './invocable';

/** Return types that do not say what the value is. */
const VAGUE_TYPES = new Set(['Object', 'Promise', 'Array']);

/** On a handler, the annotation only names what that handler returns. */
export function isModelMethod(method: HandlerMethod): boolean {
  return method.hasMethodAnnotation(ModelAttribute) && !method.hasMethodAnnotation(RequestMapping);
}

/** The name of what a `@ModelAttribute` method returns, if that is known before it runs. */
export function attributeNameOf(method: HandlerMethod): string | undefined {
  const declared: Class | undefined = emittedReturnType(method.getBeanType(), method.getMethodName());
  const implied = declared && !VAGUE_TYPES.has(declared.name) ? decapitalize(declared.name) : undefined;
  return method.getMethodAnnotation(ModelAttribute)!.name ?? implied;
}

/** A `@ModelAttribute` method that is no handler. */
export class ModelMethod {
  private readonly name: string | undefined;
  private readonly isNameWritten: boolean;
  private readonly allowsBinding: boolean;
  /** The attributes that it takes as parameters. */
  private readonly needs: readonly string[];

  constructor(private readonly invocable: Invocable) {
    const { name, binding = true } = invocable.method.getMethodAnnotation(ModelAttribute)!;
    this.name = attributeNameOf(invocable.method);
    this.isNameWritten = name !== undefined;
    this.allowsBinding = binding;
    this.needs = invocable.parameters.flatMap(({ parameter, input }) =>
      input && parameter.hasParameterAnnotation(ModelAttribute) ? [input.name] : [],
    );
  }

  /** A method waits for the attributes that it takes. If all are waiting, the order of writing stands. */
  static runAll(methods: readonly ModelMethod[], call: Call): MaybePromise<void> {
    const model = call.container.getDefaultModel();
    const waiting = [...methods];
    return forEachInTurn(methods, () => {
      const ready = waiting.findIndex(({ needs }) => needs.every((name) => model.containsAttribute(name)));
      return waiting.splice(Math.max(ready, 0), 1)[0]!.run(call, model);
    });
  }

  /** What the flash or the session has put into the model stays. */
  private run(call: Call, model: Model): MaybePromise<void> {
    const add = (name: string, value: unknown): void => {
      if (!this.allowsBinding) call.container.setBindingDisabled(name);
      if (!model.containsAttribute(name)) model.put(name, value);
    };
    if (this.isNameWritten && model.containsAttribute(this.name!)) return add(this.name!, undefined);
    return andThen(this.invocable.invoke(call), (value) => {
      if (this.name !== undefined) add(this.name, value);
      else if (Array.isArray(value) ? value.length > 0 : value != null) add(conventionalName(value), value);
    });
  }
}
