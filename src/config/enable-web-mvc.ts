import { Autowired, Import } from '../context/annotations';
import { defineAnnotation } from '../core/annotation';
import { HOOK_SOURCE, WebMvcConfigurationSupport } from './web-mvc-configuration-support';
import { WebMvcConfigurer } from './web-mvc-configurer';
import { WebMvcConfigurerComposite } from './web-mvc-configurer-composite';

/** What `@EnableWebMvc` imports: the standard beans, with every `WebMvcConfigurer` bean asked for each hook. */
export class DelegatingWebMvcConfiguration extends WebMvcConfigurationSupport {
  readonly #configurers = new WebMvcConfigurerComposite();

  @Autowired
  setConfigurers(@Autowired({ type: [WebMvcConfigurer], required: false }) configurers: WebMvcConfigurer[] = []): void {
    // A parent context's own set-up has the hooks too, but only to pass them on.
    const own = configurers.filter((configurer) => !(configurer instanceof WebMvcConfigurationSupport));
    this.#configurers.addWebMvcConfigurers([...own, this]);
  }

  /** @internal */
  override [HOOK_SOURCE](): WebMvcConfigurer {
    return this.#configurers;
  }
}

/** Sets up the standard mappings, adapters and resolvers, as every `WebMvcConfigurer` bean adjusts them. */
export const EnableWebMvc = defineAnnotation<object, 'class'>('EnableWebMvc', {
  implies: () => [Import(DelegatingWebMvcConfiguration)],
});
