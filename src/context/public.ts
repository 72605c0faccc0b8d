export { AbstractMessageSource } from './abstract-message-source';
export { AnnotationConfigApplicationContext } from './annotation-config-application-context';
export {
  Autowired,
  Bean,
  Component,
  ComponentScan,
  Configuration,
  DependsOn,
  Import,
  Lazy,
  PostConstruct,
  PreDestroy,
  Primary,
  Qualifier,
  Repository,
  Scope,
  Service,
  type TypeFilter,
} from './annotations';
export { ApplicationContext } from './application-context';
export { NoSuchBeanDefinitionException } from './bean-errors';
export type { BeanScope } from './bean-scope';
export {
  ApplicationContextAware,
  ApplicationContextInitializer,
  BeanNameAware,
  BeanPostProcessor,
  DisposableBean,
  InitializingBean,
  SmartInitializingSingleton,
} from './lifecycle';
export {
  DefaultMessageSourceResolvable,
  type MessageArguments,
  MessageSource,
  type MessageSourceResolvable,
  NoSuchMessageException,
} from './message-source';
export { ResourceBundleMessageSource } from './resource-bundle-message-source';
export { StaticMessageSource } from './static-message-source';
