import {
  Bean,
  ComponentScan,
  Configuration,
  DefaultServletHandlerConfigurer,
  EnableWebMvc,
  HttpRequestHandler,
  InterceptorRegistry,
  ResourceHandlerRegistry,
  RouterFunction,
  RouterFunctions,
  ServerResponse,
  ViewControllerRegistry,
  ViewResolverRegistry,
  WebMvcConfigurer,
} from 'webmvc';
import { GreetingService } from './greeting-service';
import { TimingInterceptor } from './timing-interceptor';

/** A handler for each of the six mappings, in the order in which they are asked. The scan finds the first. */
@Configuration
@ComponentScan
@EnableWebMvc
export class WebConfig implements WebMvcConfigurer {
  addInterceptors(registry: InterceptorRegistry): void {
    registry.addInterceptor(new TimingInterceptor()).addPathPatterns('/hello/**');
  }

  configureViewResolvers(registry: ViewResolverRegistry): void {
    registry.handlebars('/WEB-INF/views/', '.hbs').layout('layouts/main');
  }

  addViewControllers(registry: ViewControllerRegistry): void {
    registry.addViewController('/').setViewName('home');
    registry.addRedirectViewController('', '/app/');
  }

  @Bean('/ping')
  ping(): HttpRequestHandler {
    return {
      handleRequest(_request, response) {
        response.setContentType('text/plain');
        response.getWriter().print('pong');
      },
    };
  }

  @Bean
  routes(greetings: GreetingService): RouterFunction {
    return RouterFunctions.route()
      .GET('/greetings', () => ServerResponse.ok().body(greetings.all()))
      .build();
  }

  addResourceHandlers(registry: ResourceHandlerRegistry): void {
    registry.addResourceHandler('/static/**').addResourceLocations('/static/');
  }

  configureDefaultServletHandling(configurer: DefaultServletHandlerConfigurer): void {
    configurer.enable();
  }
}
