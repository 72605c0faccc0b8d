import {
  AbstractController,
  AbstractHandlerMapping,
  Bean,
  BeanNameUrlHandlerMapping,
  Configuration,
  Controller,
  DefaultHandlerExceptionResolver,
  HandlerExceptionResolver,
  HandlerMapping,
  HttpRequestHandler,
  HttpRequestMethodNotSupportedException,
  type HttpServletRequest,
  InternalResourceViewResolver,
  type LastModified,
  ModelAndView,
  NoHandlerFoundException,
  ServletException,
  SimpleMappingExceptionResolver,
  SimpleUrlHandlerMapping,
  ViewResolver,
} from 'webmvc';
import { OutOfStock } from './error-controller';
import { writeJson } from './json';
import { Notes } from './root-config';

class Dated implements Controller, LastModified {
  getLastModified(): number {
    return 1700000000000;
  }

  handleRequest(): ModelAndView {
    return new ModelAndView('dated');
  }
}

/** No @EnableWebMvc: hand-declared mappings, default adapters. Mapped to *.do. */
@Configuration
export class ClassicConfig {
  @Bean
  beanNames(): BeanNameUrlHandlerMapping {
    const mapping = new BeanNameUrlHandlerMapping();
    mapping.setOrder(1);
    return mapping;
  }

  @Bean
  urls(): SimpleUrlHandlerMapping {
    return new SimpleUrlHandlerMapping(
      { 'hello.do': 'forwarding', '/files/**': 'within', '/files/{year}/*.do': 'within', '/both.do': 'within' },
      2,
    );
  }

  /** A custom mapping that looks at a header, not the path. */
  @Bean
  byHeader(): AbstractHandlerMapping {
    const mapping = new (class extends AbstractHandlerMapping {
      protected getHandlerInternal(request: HttpServletRequest): HttpRequestHandler | null {
        if (request.getHeader('X-Canary') === undefined) return null;
        return { handleRequest: (_request, response) => writeJson(response, { handler: 'canary' }) };
      }
    })();
    mapping.setOrder(0);
    return mapping;
  }

  @Bean(['/greet.do', '/both.do'])
  greet(): Controller {
    return { handleRequest: () => new ModelAndView('greet').addObject('name', '张三') };
  }

  @Bean('/unnamed/page.do')
  unnamed(): Controller {
    return { handleRequest: () => new ModelAndView() };
  }

  @Bean('/note.do')
  note(notes: Notes): Controller {
    return {
      handleRequest: (request) =>
        new ModelAndView('note').addObject('name', notes.byKey.get(request.getParameter('key'))),
    };
  }

  @Bean('/fail.do')
  fail(): Controller {
    return {
      handleRequest(request) {
        throw request.getParameter('known') !== undefined ? new OutOfStock('gone') : new Error('other');
      },
    };
  }

  @Bean('/get-only.do')
  getOnly(): AbstractController {
    const controller = new (class extends AbstractController {
      protected handleRequestInternal(): ModelAndView {
        return new ModelAndView('get-only');
      }
    })();
    controller.setSupportedMethods('GET');
    controller.setCacheSeconds(60);
    return controller;
  }

  @Bean('/dated.do')
  dated(): Dated {
    return new Dated();
  }

  @Bean
  forwarding(): HttpRequestHandler {
    return {
      async handleRequest(request, response) {
        request.setAttribute('name', '李斯');
        await request.getRequestDispatcher('/WEB-INF/page/index.echo?q=inner').forward(request, response);
      },
    };
  }

  @Bean
  within(): HttpRequestHandler {
    return {
      handleRequest: (request, response) =>
        writeJson(response, {
          pattern: request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
          within: request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE),
        }),
    };
  }

  @Bean
  errorViews(): SimpleMappingExceptionResolver {
    const resolver = new SimpleMappingExceptionResolver();
    resolver.setExceptionMappings({ OutOfStock: 'errors/stock' });
    resolver.addStatusCode('errors/stock', 409);
    resolver.setExcludedExceptions(ServletException, HttpRequestMethodNotSupportedException, NoHandlerFoundException);
    resolver.setDefaultErrorView('errors/general');
    resolver.setDefaultStatusCode(500);
    resolver.setOrder(0);
    return resolver;
  }

  @Bean
  standardErrors(): HandlerExceptionResolver {
    return new DefaultHandlerExceptionResolver();
  }

  @Bean
  views(): ViewResolver {
    return new InternalResourceViewResolver('/WEB-INF/classic/', '.echo');
  }
}
