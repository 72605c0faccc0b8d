import {
  Bean,
  CacheControl,
  ComponentScan,
  Configuration,
  Duration,
  EnableWebMvc,
  FileSystemResource,
  type InterceptorRegistry,
  MultipartResolver,
  type ResourceHandlerRegistry,
  StandardServletMultipartResolver,
  type ViewControllerRegistry,
  type ViewResolverRegistry,
  type WebMvcConfigurer,
} from 'webmvc';
import { DataFolder } from '../services/data-folder';
import { StaffInterceptor } from './staff-interceptor';
import * as helpers from './template-helpers';

/** The dispatcher's context: every controller and configuration in this folder. */
@Configuration
@ComponentScan
@EnableWebMvc
export class WebConfig implements WebMvcConfigurer {
  constructor(private readonly data: DataFolder) {}

  @Bean
  multipartResolver(): MultipartResolver {
    return new StandardServletMultipartResolver();
  }

  addInterceptors(registry: InterceptorRegistry): void {
    registry.addInterceptor(new StaffInterceptor()).addPathPatterns('/staff/**');
  }

  configureViewResolvers(registry: ViewResolverRegistry): void {
    registry.handlebars('/WEB-INF/views/', '.hbs').layout('layouts/main').helpers(helpers);
  }

  addViewControllers(registry: ViewControllerRegistry): void {
    registry.addRedirectViewController('/', '/books').setKeepQueryParams(true);
  }

  addResourceHandlers(registry: ResourceHandlerRegistry): void {
    registry.addResourceHandler('/static/**').addResourceLocations('/static/').setCacheControl(CacheControl.noCache());
    // A new cover gets a new name, so browsers may keep each for good.
    registry
      .addResourceHandler('/covers/*')
      .addResourceLocations(new FileSystemResource(this.data.covers))
      .setCacheControl(CacheControl.maxAge(Duration.ofDays(365)).immutable());
  }
}
