import { join } from 'node:path';
import {
  ComponentScan,
  Configuration,
  EnableWebMvc,
  type ResourceHandlerRegistry,
  type ViewResolverRegistry,
  type WebMvcConfigurer,
} from 'webmvc';

/** The folder with the templates and the static files. */
export const WEB_ROOT = join(__dirname, '..', 'webapp');

@Configuration
@ComponentScan
@EnableWebMvc
export class WebConfig implements WebMvcConfigurer {
  configureViewResolvers(registry: ViewResolverRegistry): void {
    registry.handlebars('/WEB-INF/views/', '.hbs').layout('layouts/main');
  }

  addResourceHandlers(registry: ResourceHandlerRegistry): void {
    registry.addResourceHandler('/static/**').addResourceLocations('/static/');
  }
}
