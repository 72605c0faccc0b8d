import { Component } from '../context/annotations';
import type { ApplicationContext } from '../context/application-context';
import { findAnnotation } from '../core/annotation';
import { type Class, classOf } from '../core/classes';
import { WebMvcError } from '../core/errors';
import { mapInTurn } from '../core/maybe-async';
import type { AttributeSource } from '../servlet/container/attributes';
import { Controller } from '../spi/controller';
import { FlashMapManager } from '../spi/flash-map';
import { HandlerAdapter } from '../spi/handler-adapter';
import { HandlerExceptionResolver } from '../spi/handler-exception-resolver';
import { HandlerMapping } from '../spi/handler-mapping';
import { LocaleResolver } from '../spi/locale-resolver';
import { MultipartResolver } from '../spi/multipart-resolver';
import { DispatcherAttribute } from '../spi/request-context-utils';
import { ThemeResolver, ThemeSource } from '../spi/theme';
import { RequestToViewNameTranslator, ViewResolver } from '../spi/view';
import { DEFAULTS } from './default-strategies';
import { warnOfMisnamedStrategies } from './misplaced-beans';

/** For each kind of which there can be several: whether to take all beans of the type, or the one with its name. */
export interface Detection {
  handlerMapping: boolean;
  handlerAdapter: boolean;
  handlerExceptionResolver: boolean;
  viewResolver: boolean;
}

/** Everything that a dispatcher delegates to. */
export interface Strategies {
  readonly context: ApplicationContext;
  readonly multipartResolver: MultipartResolver | undefined;
  readonly localeResolver: LocaleResolver;
  readonly themeResolver: ThemeResolver;
  readonly themeSource: ThemeSource | undefined;
  readonly flashMapManager: FlashMapManager;
  readonly viewNameTranslator: RequestToViewNameTranslator;
  readonly handlerMappings: readonly HandlerMapping[];
  readonly handlerAdapters: readonly HandlerAdapter[];
  readonly exceptionResolvers: readonly HandlerExceptionResolver[];
  readonly viewResolvers: readonly ViewResolver[];
}

/** Takes them from the context's beans, and initialises a default for each kind that has none. */
export async function findStrategies(context: ApplicationContext, detectAll: Detection): Promise<Strategies> {
  warnOfMisnamedStrategies(context);
  const named = <T>(name: string, type: Class<T>): T | undefined =>
    context.containsBean(name) ? context.getBean(name, type) : undefined;
  const one = async <T>(name: string, type: Class<T>, fallback: () => T): Promise<T> =>
    named(name, type) ?? context.initializeBean(fallback());
  const all = async <T>(name: keyof Detection, type: Class<T>, fallback: () => T[]): Promise<T[]> => {
    const found = detectAll[name] ? context.getOrderedBeans(type) : [named(name, type) ?? []].flat();
    return found.length > 0 ? (found as T[]) : mapInTurn(fallback(), (each) => context.initializeBean(each));
  };
  return {
    context,
    multipartResolver: named('multipartResolver', MultipartResolver),
    localeResolver: await one('localeResolver', LocaleResolver, DEFAULTS.localeResolver),
    themeResolver: await one('themeResolver', ThemeResolver, DEFAULTS.themeResolver),
    themeSource: named('themeSource', ThemeSource),
    flashMapManager: await one('flashMapManager', FlashMapManager, DEFAULTS.flashMapManager),
    viewNameTranslator: await one('viewNameTranslator', RequestToViewNameTranslator, DEFAULTS.viewNameTranslator),
    handlerMappings: await all('handlerMapping', HandlerMapping, DEFAULTS.handlerMappings),
    handlerAdapters: await all('handlerAdapter', HandlerAdapter, DEFAULTS.handlerAdapters),
    exceptionResolvers: await all('handlerExceptionResolver', HandlerExceptionResolver, DEFAULTS.exceptionResolvers),
    viewResolvers: await all('viewResolver', ViewResolver, DEFAULTS.viewResolvers),
  };
}

/** The first adapter that supports the handler. There must be one. */
export function adapterFor({ handlerAdapters }: Strategies, handler: object): HandlerAdapter {
  for (const adapter of handlerAdapters) if (adapter.supports(handler)) return adapter;
  const type = classOf(handler);
  const name = findAnnotation(Component, type)?.value;
  if (name?.startsWith('/') && findAnnotation(Controller, type)) {
    throw new WebMvcError(
      'WEBMVC_NO_ADAPTER',
      `"${name}" on the controller ${type.name} is the bean's name, not a prefix for its paths. ` +
        `Move it to @RequestMapping('${name}') on the class.`,
    );
  }
  const known = handlerAdapters.map((adapter) => adapter.constructor.name).join(', ');
  throw new WebMvcError(
    'WEBMVC_NO_ADAPTER',
    `No adapter can call the handler ${handler.constructor.name}. Give it a handleRequest method, or declare a ` +
      `HandlerAdapter bean for it. The adapters are: ${known}.`,
  );
}

/** The request attributes that `RequestContextUtils` reads. */
export function attributesOf(strategies: Strategies): AttributeSource {
  const values = new Map<string, unknown>([
    [DispatcherAttribute.CONTEXT, strategies.context],
    [DispatcherAttribute.LOCALE_RESOLVER, strategies.localeResolver],
    [DispatcherAttribute.THEME_RESOLVER, strategies.themeResolver],
    [DispatcherAttribute.THEME_SOURCE, strategies.themeSource],
    [DispatcherAttribute.FLASH_MAP_MANAGER, strategies.flashMapManager],
  ]);
  const names = [...values.keys()];
  return { attributeNames: () => names, getAttribute: (name) => values.get(name) };
}
