import { CorsConfiguration } from '../handler/cors/cors-configuration';

/** The CORS rules for one pattern. They start as: any origin and header, GET, HEAD and POST, for 30 minutes. */
export class CorsRegistration {
  /** @internal */ readonly configuration = new CorsConfiguration().applyPermitDefaultValues();

  allowedOrigins(...origins: string[]): this {
    this.configuration.setAllowedOrigins(origins);
    return this;
  }

  /** Such as `https://*.example.org`. */
  allowedOriginPatterns(...patterns: string[]): this {
    this.configuration.setAllowedOriginPatterns(patterns);
    return this;
  }

  allowedMethods(...methods: string[]): this {
    this.configuration.setAllowedMethods(methods);
    return this;
  }

  allowedHeaders(...headers: string[]): this {
    this.configuration.setAllowedHeaders(headers);
    return this;
  }

  exposedHeaders(...headers: string[]): this {
    this.configuration.setExposedHeaders(headers);
    return this;
  }

  /** Not together with the origin `*`. */
  allowCredentials(allow: boolean): this {
    this.configuration.setAllowCredentials(allow);
    return this;
  }

  /** In seconds. */
  maxAge(seconds: number): this {
    this.configuration.setMaxAge(seconds);
    return this;
  }
}

/** Collects CORS rules by path pattern. The first pattern that matches applies, combined with any `@CrossOrigin`. */
export class CorsRegistry {
  /** @internal */ readonly configurations = new Map<string, CorsConfiguration>();

  addMapping(pathPattern: string): CorsRegistration {
    const registration = new CorsRegistration();
    this.configurations.set(pathPattern, registration.configuration);
    return registration;
  }
}
