import type { Validator } from '../binding/validation/validator';
import { EnableWebMvc } from '../config/enable-web-mvc';
import type { WebApplicationInitializer } from '../config/initializers';
import { WebMvcConfigurer } from '../config/web-mvc-configurer';
import type { MessageSource } from '../context/message-source';
import type { HttpMessageConverter } from '../converter/http-message-converter';
import { type Class, classOf, decapitalize } from '../core/classes';
import type { Locale } from '../core/locale';
import type { Nullable } from '../core/maybe-async';
import { DispatcherServlet } from '../dispatcher/dispatcher-servlet';
import type { HandlerMethodArgumentResolver, HandlerMethodReturnValueHandler } from '../method/extension-points';
import { StandardServletMultipartResolver } from '../multipart/standard-servlet-multipart-resolver';
import { AnnotationConfigWebApplicationContext } from '../servlet/web-application-context';
import type { HandlerExceptionResolver } from '../spi/handler-exception-resolver';
import type { HandlerInterceptor } from '../spi/handler-interceptor';
import type { LocaleResolver } from '../spi/locale-resolver';
import type { View, ViewResolver } from '../spi/view';
import { InternalResourceViewResolver } from '../view/internal-resource-view-resolver';
import { MockMvcBuilder } from './builder';

@EnableWebMvc
class StandaloneConfiguration {}

class BlankViewResolver extends InternalResourceViewResolver {
  override resolveViewName(name: string, locale: Locale): ReturnType<InternalResourceViewResolver['resolveViewName']> {
    return /^(redirect|forward):/.test(name) ? super.resolveViewName(name, locale) : { render: () => {} };
  }
}

/** Sets up a `MockMvc` around some controllers, with the defaults of `@EnableWebMvc`. Forwards are noted, not followed. */
export class StandaloneMockMvcBuilder extends MockMvcBuilder {
  private readonly components: object[];
  private readonly configurers: WebMvcConfigurer[] = [];
  private readonly namedBeans = new Map<string, object>();
  private viewResolvers: ViewResolver[] | undefined;

  /** @internal */
  constructor(components: object[]) {
    super(() => dispatcherOver(this.createContext()), {}, false);
    this.components = components;
  }

  /** Instances or classes with `@ControllerAdvice`. */
  setControllerAdvice(...advice: (object | Class)[]): this {
    this.components.push(...advice);
    return this;
  }

  addInterceptors(...interceptors: HandlerInterceptor[]): this {
    return this.addMappedInterceptors(undefined, ...interceptors);
  }

  addMappedInterceptors(patterns: Nullable<readonly string[]>, ...interceptors: HandlerInterceptor[]): this {
    return this.addConfigurer({
      addInterceptors: (registry) =>
        interceptors.forEach((interceptor) => registry.addInterceptor(interceptor).addPathPatterns(patterns ?? [])),
    });
  }

  /** Without any, `redirect:` and `forward:` work, and every other view name renders nothing. */
  setViewResolvers(...resolvers: ViewResolver[]): this {
    this.viewResolvers = resolvers;
    return this;
  }

  /** Renders this view, whatever the name. */
  setSingleView(view: View): this {
    return this.setViewResolvers({ resolveViewName: () => view });
  }

  setMessageConverters(...converters: HttpMessageConverter[]): this {
    return this.addConfigurer({ configureMessageConverters: (list) => void list.push(...converters) });
  }

  setCustomArgumentResolvers(...resolvers: HandlerMethodArgumentResolver[]): this {
    return this.addConfigurer({ addArgumentResolvers: (list) => void list.push(...resolvers) });
  }

  setCustomReturnValueHandlers(...handlers: HandlerMethodReturnValueHandler[]): this {
    return this.addConfigurer({ addReturnValueHandlers: (list) => void list.push(...handlers) });
  }

  setHandlerExceptionResolvers(...resolvers: HandlerExceptionResolver[]): this {
    return this.addConfigurer({ configureHandlerExceptionResolvers: (list) => void list.push(...resolvers) });
  }

  setValidator(validator: Validator): this {
    return this.addConfigurer({ getValidator: () => validator });
  }

  setLocaleResolver(resolver: LocaleResolver): this {
    this.namedBeans.set('localeResolver', resolver);
    return this;
  }

  setMessageSource(source: MessageSource): this {
    this.namedBeans.set('messageSource', source);
    return this;
  }

  /** For every other setting: formatters, path matching, content negotiation, CORS. */
  addConfigurer(configurer: WebMvcConfigurer): this {
    this.configurers.push(configurer);
    return this;
  }

  private createContext(): AnnotationConfigWebApplicationContext {
    const context = new AnnotationConfigWebApplicationContext(StandaloneConfiguration);
    for (const [index, component] of this.components.entries()) {
      if (typeof component === 'function') {
        context.register(component as Class);
        continue;
      }
      // As its own stand-in, it is used as the test made it, with nothing injected.
      const name = `${decapitalize(classOf(component).name)}#${index}`;
      context.registerBean(name, component);
      context.replaceBean(name, component);
    }
    const resolvers = this.viewResolvers ?? [new BlankViewResolver()];
    const views: WebMvcConfigurer = {
      configureViewResolvers: (registry) => resolvers.forEach((resolver) => registry.viewResolver(resolver)),
    };
    for (const [index, configurer] of [...this.configurers, views].entries()) {
      context.registerBean(`configurer#${index}`, configurer, { type: WebMvcConfigurer });
    }
    for (const [name, bean] of this.namedBeans) context.registerBean(name, bean);
    context.registerBean('multipartResolver', new StandardServletMultipartResolver());
    return context;
  }
}

/** One dispatcher on `/`. The context and its parents join this application, even if they were in an earlier test's. */
export function dispatcherOver(context: AnnotationConfigWebApplicationContext): WebApplicationInitializer {
  return {
    onStartup(servletContext) {
      for (
        let link: unknown = context;
        link instanceof AnnotationConfigWebApplicationContext;
        link = link.getParent()
      ) {
        link.setServletContext(servletContext);
      }
      servletContext.addServlet('dispatcher', new DispatcherServlet(context)).addMapping('/');
    },
  };
}
