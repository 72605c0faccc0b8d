import {
  AbstractAnnotationConfigDispatcherServletInitializer,
  type Class,
  CrossOriginProtectionFilter,
  type Filter,
} from 'webmvc';
import { ApiConfig, STOREFRONT } from './api-config';

export class ShopInitializer extends AbstractAnnotationConfigDispatcherServletInitializer {
  protected getRootConfigClasses(): Class[] {
    return [];
  }

  protected getServletConfigClasses(): Class[] {
    return [ApiConfig];
  }

  protected getServletMappings(): string[] {
    return ['/'];
  }

  protected override getServletFilters(): Filter[] {
    return [new CrossOriginProtectionFilter({ trustedOrigins: [STOREFRONT] })];
  }
}
