import type { Class } from '../core/classes';
import { toError, WebMvcError } from '../core/errors';
import type { BeanDefinition } from './bean-definition';
import type { InjectionPoint } from './injection-point';

/** No bean has the name or type that was asked for. */
export class NoSuchBeanDefinitionException extends WebMvcError {
  constructor(message: string) {
    super('WEBMVC_NO_SUCH_BEAN', message);
  }
}

/** No bean fits a point. `untyped` are those that might, if their types were known. */
export function missingBean(point: InjectionPoint, untyped: readonly BeanDefinition[] = []): WebMvcError {
  const { site, type, qualifier } = point;
  const advice = ['Declare it with @Component in a scanned folder, with @Import or with a @Bean method.'];
  if (type) {
    advice.push(
      `If a bean only implements ${type.name}, say so: @Component({ type: ${type.name} }) or ` +
        `@Bean({ type: ${type.name} }).`,
    );
    if (untyped.length > 0) advice.push(`The type of ${untyped.join(', ')} is not known without that.`);
  }
  const name = typeof qualifier === 'string' ? `"${qualifier}"` : qualifier?.toString();
  const wanted = [name && `named ${name}`, type && `of type ${type.name}`].filter(Boolean).join(' ');
  return new NoSuchBeanDefinitionException(`${site} needs a bean ${wanted}, and there is none. ${advice.join(' ')}`);
}

/** Several beans fit a point that takes one. */
export function ambiguousBean({ site, type }: InjectionPoint, candidates: readonly BeanDefinition[]): WebMvcError {
  return new WebMvcError(
    'WEBMVC_AMBIGUOUS_BEAN',
    `${site} needs one ${type?.name ?? 'bean'}, and there are ${candidates.length}: ${candidates.join(', ')}. ` +
      `Mark exactly one @Primary, or choose by name, as in @Qualifier('${candidates[0]?.name}').`,
  );
}

/** Two definitions claim one name. */
export function duplicateName(name: string, first: BeanDefinition, second: BeanDefinition): WebMvcError {
  return new WebMvcError(
    'WEBMVC_DUPLICATE_BEAN_NAME',
    `Two beans are named "${name}": ${first.source} and ${second.source}. ` +
      `Rename one, as in @Component('other') or @Bean('other').`,
  );
}

/** The bean of a name is not of the type that was asked for. */
export function wrongType(definition: BeanDefinition, type: Class): WebMvcError {
  return new WebMvcError(
    'WEBMVC_BEAN_OF_WRONG_TYPE',
    `The bean ${definition.toString()} must be of type ${type.name}, but its class is ${definition.type?.name}. ` +
      `Rename it, or if it does implement ${type.name}, add { type: ${type.name} } to its annotation.`,
  );
}

/** `path` starts and ends with the same bean. */
export function dependencyCycle(path: readonly BeanDefinition[]): WebMvcError {
  return new WebMvcError(
    'WEBMVC_DEPENDENCY_CYCLE',
    `These beans need each other: ${path.map((each) => each.name).join(' -> ')} ` +
      `(${[...new Set(path.map((each) => each.source))].join(', ')}). ` +
      `Move what they share into another bean, or mark one of the dependencies @Lazy.`,
  );
}

/** A bean's creation gave a promise to a caller that cannot wait. */
export function notSynchronous(definition: BeanDefinition): WebMvcError {
  const remedy = definition.hasCustomScope
    ? `A bean of scope "${definition.scope}" is made on first use, so move the async work into a singleton.`
    : 'Inject it as a parameter, or make it a singleton that is not @Lazy and look it up after start-up.';
  return new WebMvcError(
    'WEBMVC_ASYNC_BEAN',
    `The bean ${definition.toString()} is created asynchronously, but is needed where nothing can wait. ${remedy}`,
  );
}

/** The framework's own errors already name their culprit, and keep their code. */
export function creationFailure(bean: string, cause: unknown): Error {
  if (cause instanceof WebMvcError) return cause;
  const message = `The bean ${bean} could not be created: ${toError(cause).message}`;
  return new WebMvcError('WEBMVC_BEAN_CREATION_FAILED', message, { cause });
}
