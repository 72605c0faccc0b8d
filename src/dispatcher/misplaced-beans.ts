import type { ApplicationContext } from '../context/application-context';
import { MessageSource } from '../context/message-source';
import { findAnnotation, membersWith } from '../core/annotation';
import type { Class } from '../core/classes';
import { isSubtype } from '../core/contract';
import { RequestMapping } from '../method/annotations/mapping';
import { Controller } from '../spi/controller';
import { FlashMapManager } from '../spi/flash-map';
import type { HandlerMapping } from '../spi/handler-mapping';
import { HandlerMethod } from '../spi/handler-method';
import { LocaleResolver } from '../spi/locale-resolver';
import { MultipartResolver } from '../spi/multipart-resolver';
import { ThemeResolver } from '../spi/theme';

// As in Spring, a bean under another name or in another context has no effect. Unlike there, the application is told.

const FOUND_BY_NAME: Record<string, Class> = {
  multipartResolver: MultipartResolver,
  localeResolver: LocaleResolver,
  themeResolver: ThemeResolver,
  flashMapManager: FlashMapManager,
  messageSource: MessageSource,
};

/** For a bean such as `cookieLocaleResolver`, which counts only under the name `localeResolver`. */
export function warnOfMisnamedStrategies(context: ApplicationContext): void {
  const beans = beansOf(context);
  for (const [name, type] of Object.entries(FOUND_BY_NAME)) {
    if (context.containsBean(name)) continue;
    const other = beans.find((bean) => isSubtype(bean.type, type))?.name;
    if (other) context.getLogger().warn({}, `The ${type.name} "${other}" is not used. Name the bean "${name}".`);
  }
}

/** For controllers of the root context, where a dispatcher's mappings do not look. */
export function warnOfUnmappedControllers(context: ApplicationContext, mappings: readonly HandlerMapping[]): void {
  const handlers = mappings.flatMap((mapping) => mapping.listHandlers?.() ?? []);
  const mapped = new Set(handlers.filter((each) => each instanceof HandlerMethod).map((each) => each.getBeanType()));
  const unmapped = beansOf(context.getParent())
    .map(({ type }) => type)
    .filter((type) => !mapped.has(type) && findAnnotation(Controller, type))
    .filter((type) => membersWith(RequestMapping, type).length > 0);
  if (unmapped.length === 0) return;
  const names = unmapped.map(({ name }) => name).join(', ');
  context
    .getLogger()
    .warn({}, `Controllers in the root context are not mapped: ${names}. Move them to the dispatcher's own context.`);
}

/** Those of its ancestors too. */
function beansOf(context: ApplicationContext | undefined): { name: string; type: Class }[] {
  if (!context) return [];
  const own = context.getBeanDefinitionNames().map((name) => ({ name, type: context.getType(name) ?? Object }));
  return [...own, ...beansOf(context.getParent())];
}
