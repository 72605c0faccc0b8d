import type { ApplicationOptions, ApplicationSource } from '../config/deploy';
import type { Class } from '../core/classes';
import type { AnnotationConfigWebApplicationContext } from '../servlet/web-application-context';
import { MockMvcBuilder } from './builder';
import { dispatcherOver, StandaloneMockMvcBuilder } from './standalone';

/** The three ways to a `MockMvc`. */
export class MockMvcBuilders {
  /** The whole application, from the initializers or configuration classes that `startServer` takes. */
  static applicationSetup(application: ApplicationSource, options: ApplicationOptions = {}): MockMvcBuilder {
    return new MockMvcBuilder(() => application, options);
  }

  /** One dispatcher on `/` over a context, which is refreshed unless it has been. */
  static webAppContextSetup(
    context: AnnotationConfigWebApplicationContext,
    options: ApplicationOptions = {},
  ): MockMvcBuilder {
    return new MockMvcBuilder(() => dispatcherOver(context), options);
  }

  /** Just these controllers or router functions. An instance is used as it is; a class becomes a bean, and is injected. */
  static standaloneSetup(...controllers: (object | Class)[]): StandaloneMockMvcBuilder {
    return new StandaloneMockMvcBuilder(controllers);
  }
}
