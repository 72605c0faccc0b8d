import type { ConversionService } from '../binding/conversion/conversion-service';
import { DefaultFormattingConversionService } from '../binding/conversion/default-formatting-conversion-service';
import { LocalValidatorFactoryBean } from '../binding/validation/local-validator-factory-bean';
import type { MessageCodesResolver } from '../binding/validation/message-codes-resolver';
import type { Validator } from '../binding/validation/validator';
import type { ApplicationContext } from '../context/application-context';
import { BodyReader } from '../converter/body-reader';
import { defaultMessageConverters } from '../converter/default-converters';
import type { HttpMessageConverter } from '../converter/http-message-converter';
import { WebMvcError } from '../core/errors';
import { Ordered } from '../core/order';
import { type BodySettings, ResponseBodyWriter } from '../handler/body/response-body-writer';
import { ContentNegotiationManager } from '../handler/content-negotiation';
import { Advice } from './advice';
import type { HandlerMethodArgumentResolver, HandlerMethodReturnValueHandler } from './extension-points';

/** What an application can choose about the calling of handler methods. */
export interface MethodSettings extends BodySettings {
  readonly conversionService: ConversionService;
  readonly validator: Validator;
  readonly messageCodesResolver: MessageCodesResolver | undefined;
  readonly argumentResolvers: readonly HandlerMethodArgumentResolver[];
  readonly returnValueHandlers: readonly HandlerMethodReturnValueHandler[];
}

/** The settings, with what follows from them. */
export interface Environment extends MethodSettings {
  readonly context: ApplicationContext;
  readonly advice: readonly Advice[];
  readonly reader: BodyReader;
  readonly writer: ResponseBodyWriter;
}

/** The settings of the adapter that calls handler methods, and of the resolver that calls exception handlers. */
export abstract class HandlerMethodSupport implements Ordered {
  private readonly settings: Partial<MethodSettings> = {};
  private order = Ordered.LOWEST_PRECEDENCE;
  private context: ApplicationContext | undefined;
  private known: Environment | undefined;

  getOrder(): number {
    return this.order;
  }

  setOrder(order: number): void {
    this.order = order;
  }

  setMessageConverters(converters: readonly HttpMessageConverter[]): void {
    this.configure({ converters });
  }

  setContentNegotiationManager(negotiation: ContentNegotiationManager): void {
    this.configure({ negotiation });
  }

  setConversionService(conversionService: ConversionService): void {
    this.configure({ conversionService });
  }

  setValidator(validator: Validator): void {
    this.configure({ validator });
  }

  setCustomArgumentResolvers(argumentResolvers: readonly HandlerMethodArgumentResolver[]): void {
    this.configure({ argumentResolvers });
  }

  setCustomReturnValueHandlers(returnValueHandlers: readonly HandlerMethodReturnValueHandler[]): void {
    this.configure({ returnValueHandlers });
  }

  /** In milliseconds, for promises, `DeferredResult`s and emitters. */
  setAsyncRequestTimeout(asyncTimeout: number): void {
    this.configure({ asyncTimeout });
  }

  setApplicationContext(context: ApplicationContext): void {
    this.context = context;
  }

  /** @internal */
  configure(settings: Partial<MethodSettings>): void {
    Object.assign(this.settings, settings);
  }

  /** @internal Settled on first use, which comes after every bean exists. */
  get environment(): Environment {
    if (this.known) return this.known;
    const { context } = this;
    if (!context)
      throw new WebMvcError('WEBMVC_NOT_A_BEAN', `${this.constructor.name} has no context. Declare it as a @Bean.`);
    const settings: MethodSettings = {
      converters: this.settings.converters ?? defaultMessageConverters(),
      negotiation: this.settings.negotiation ?? new ContentNegotiationManager(),
      conversionService: this.settings.conversionService ?? new DefaultFormattingConversionService(),
      validator: this.settings.validator ?? new LocalValidatorFactoryBean(),
      messageCodesResolver: this.settings.messageCodesResolver,
      argumentResolvers: this.settings.argumentResolvers ?? [],
      returnValueHandlers: this.settings.returnValueHandlers ?? [],
      asyncTimeout: this.settings.asyncTimeout,
    };
    const [reader, writer] = [new BodyReader(settings.converters), new ResponseBodyWriter(settings)];
    return (this.known = { ...settings, context, advice: Advice.allIn(context), reader, writer });
  }
}
