import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Class } from '../core/classes';
import { isOfType, isSubtype } from '../core/contract';
import { WebMvcError } from '../core/errors';
import { DEFAULT_LIMITS, type Limits, LONGEST_TIMER } from '../core/limits';
import { consoleLogger, type Logger } from '../core/logger';
import { sortByOrder } from '../core/order';
import { type OneOrMany, toArray } from '../core/records';
import { DispatcherServlet } from '../dispatcher/dispatcher-servlet';
import { DefaultServlet } from '../resource/default-servlet';
import type { Servlet } from '../servlet/servlet';
import { ServletContext } from '../servlet/servlet-context';
import { AnnotationConfigWebApplicationContext } from '../servlet/web-application-context';
import { HandlebarsServlet } from '../view/handlebars/handlebars-servlet';
import { developmentOf } from './development';
import { WebApplicationInitializer } from './initializers';
import { safeLogger } from './safe-logger';

/** Initializers, as instances or classes; or configuration classes, which get one dispatcher on `/`. */
export type ApplicationSource = OneOrMany<WebApplicationInitializer | Class>;

/** How an application is set up, whatever serves it. */
export interface ApplicationOptions {
  /** A prefix for every URL, such as `/shop`. */
  contextPath?: string;
  /** The folder with static files and `WEB-INF`, absolute or from the working directory. Without it, no file is served. */
  webRoot?: string | URL;
  /** Those left out keep their defaults. */
  limits?: Partial<Limits>;
  /** By default, warnings and errors go to standard error. */
  logger?: Logger;
  /** Error pages show routes and stacks, and templates are re-read. By default `$WEBMVC_DEVELOPMENT`, else off. */
  development?: boolean;
}

/** Runs the initializers, and starts what they added. If that fails, whatever had started is stopped again. */
export async function deploy(source: ApplicationSource, options: ApplicationOptions): Promise<ServletContext> {
  const servletContext = new ServletContext({
    contextPath: contextPathOf(options.contextPath ?? ''),
    webRoot: options.webRoot === undefined ? undefined : webRootOf(options.webRoot),
    limits: limitsOf(options.limits ?? {}),
    logger: options.logger ? safeLogger(options.logger) : consoleLogger(),
    development: developmentOf(options.development),
  });
  if (servletContext.development)
    servletContext.getLogger().warn({}, 'Development mode is on: error pages show routes and stacks to any client');
  try {
    for (const initializer of initializersOf(source)) await initializer.onStartup(servletContext);
    addUnlessTaken(servletContext, 'default', '/', DefaultServlet);
    if (options.webRoot !== undefined) addUnlessTaken(servletContext, 'handlebars', '*.hbs', HandlebarsServlet);
    await servletContext.deployment.start();
    return servletContext;
  } catch (error) {
    await servletContext.deployment.stop();
    throw error;
  }
}

function initializersOf(source: ApplicationSource): WebApplicationInitializer[] {
  const initializers: WebApplicationInitializer[] = [];
  const configurations: Class[] = [];
  for (const part of toArray(source)) {
    if (isOfType(part, WebApplicationInitializer)) initializers.push(part);
    else if (typeof part !== 'function')
      throw badOption('The application must be a WebApplicationInitializer or a configuration class.');
    else if (isSubtype(part, WebApplicationInitializer))
      initializers.push(new (part as new () => WebApplicationInitializer)());
    else configurations.push(part);
  }
  if (configurations.length > 0) {
    const dispatcher = new DispatcherServlet(new AnnotationConfigWebApplicationContext(...configurations));
    initializers.unshift({ onStartup: (context) => void context.addServlet('dispatcher', dispatcher).addMapping('/') });
  }
  if (initializers.length === 0)
    throw badOption('There is no application: pass an initializer or a configuration class.');
  return sortByOrder(initializers);
}

function addUnlessTaken(context: ServletContext, name: string, pattern: string, type: new () => Servlet): void {
  const registration = context.getServletRegistration(name) ? undefined : context.addServlet(name, type);
  if (!context.mappings.holderOf(pattern)) registration?.addMapping(pattern);
}

function contextPathOf(given: string): string {
  const path = given.replace(/\/$/, '');
  if (/^(\/(?!\.\.?(\/|$))[\w.~-]+)*$/.test(path)) return path;
  throw badOption(`The contextPath "${given}" must look like "/shop", with letters, digits and "._~-" only.`);
}

function webRootOf(given: string | URL): string {
  const folder = typeof given === 'string' ? resolve(given) : fileURLToPath(given);
  if (given !== '' && statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return folder;
  throw badOption(`The webRoot "${String(given)}" is no folder: looked at ${folder}.`);
}

function limitsOf(given: Partial<Limits>): Limits {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name))
      throw badOption(`There is no limit "${name}". There are: ${Object.keys(DEFAULT_LIMITS).join(', ')}.`);
    if (!Number.isSafeInteger(value) || value <= 0)
      throw badOption(`The limit ${name} must be a whole number above 0, not ${value}.`);
    if (name.endsWith('Timeout') && value > LONGEST_TIMER)
      throw badOption(`The limit ${name} can be ${LONGEST_TIMER} milliseconds at most, not ${value}.`);
  }
  return Object.freeze({ ...DEFAULT_LIMITS, ...Object.fromEntries(entries) });
}

/** The error for an option of `startServer` that cannot be used. */
export function badOption(message: string): WebMvcError {
  return new WebMvcError('WEBMVC_BAD_OPTION', message);
}
