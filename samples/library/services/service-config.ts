import { ComponentScan, Configuration } from 'webmvc';

/** The root context: every service in this folder. */
@Configuration
@ComponentScan
export class ServiceConfig {}
