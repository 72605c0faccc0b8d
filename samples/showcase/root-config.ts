import { Bean, Configuration } from 'webmvc';

export class Notes {
  readonly byKey = new Map<string | undefined, string>();
}

/** Shared by every dispatcher. */
@Configuration
export class RootConfig {
  @Bean
  notes(): Notes {
    return new Notes();
  }
}
