import {
  AntPathMatcher,
  Configuration,
  type ContentNegotiationConfigurer,
  Controller,
  type DefaultServletHandlerConfigurer,
  EnableWebMvc,
  GetMapping,
  Import,
  InternalResourceViewResolver,
  MappingJackson2JsonView,
  MediaType,
  ModelAndView,
  type PathMatchConfigurer,
  PathVariable,
  ResponseBody,
  type ViewControllerRegistry,
  type ViewResolverRegistry,
  type WebMvcConfigurer,
} from 'webmvc';

@Controller
class SiteController {
  @GetMapping('/hello')
  hello(): ModelAndView {
    return new ModelAndView('hello', { name: 'site' });
  }

  @GetMapping('/tree/**/leaf/{id}')
  @ResponseBody
  leaf(@PathVariable('id') id: string): string {
    return `leaf ${id}`;
  }
}

/** Mapped to "/", with the options that the /app dispatcher leaves off. */
@Configuration
@EnableWebMvc
@Import(SiteController)
export class SiteConfig implements WebMvcConfigurer {
  configureDefaultServletHandling(configurer: DefaultServletHandlerConfigurer): void {
    configurer.enable();
  }

  configurePathMatch(configurer: PathMatchConfigurer): void {
    configurer
      .setPathMatcher(new AntPathMatcher())
      .setUseTrailingSlashMatch(true)
      .addPathPrefix('/v1', (type) => type === SiteController);
  }

  configureContentNegotiation(configurer: ContentNegotiationConfigurer): void {
    configurer
      .favorParameter(true)
      .mediaType('json', MediaType.APPLICATION_JSON)
      .mediaType('html', MediaType.TEXT_HTML);
  }

  addViewControllers(registry: ViewControllerRegistry): void {
    registry.addViewController('/').setViewName('redirect:/v1/hello/');
  }

  configureViewResolvers(registry: ViewResolverRegistry): void {
    registry.enableContentNegotiation(new MappingJackson2JsonView());
    registry.viewResolver(new InternalResourceViewResolver('/WEB-INF/site/', '.echo'));
  }
}
