import {
  Bean,
  CacheControl,
  Configuration,
  CorsRegistry,
  EnableWebMvc,
  Import,
  RouterFunction,
  RouterFunctions,
  ServerResponse,
  WebMvcConfigurer,
} from 'webmvc';
import { OpenApiConfigurer } from 'webmvc/openapi';
import { OrderBook } from './orders/order-book';
import { OrderController } from './orders/order-controller';
import { OrderFeedController } from './orders/order-feed-controller';
import { PaymentController } from './payments/payment-controller';
import { ProblemAdvice } from './problem-advice';
import { Catalogue } from './products/catalogue';
import { ProductController } from './products/product-controller';

/** The one site whose pages may call this API. */
export const STOREFRONT = 'https://shop.example.org';

@Configuration
@EnableWebMvc
@Import([
  Catalogue,
  OrderBook,
  ProductController,
  OrderController,
  OrderFeedController,
  PaymentController,
  ProblemAdvice,
])
export class ApiConfig implements WebMvcConfigurer {
  addCorsMappings(registry: CorsRegistry): void {
    registry
      .addMapping('/**')
      .allowedOrigins(STOREFRONT)
      .allowedMethods('GET', 'HEAD', 'POST', 'PUT', 'DELETE')
      .exposedHeaders('ETag', 'Location', 'Content-Disposition');
  }

  /** Serves /openapi.json. */
  @Bean
  openApi(): OpenApiConfigurer {
    return new OpenApiConfigurer({ title: 'Shop', version: '1.0.0' });
  }

  @Bean
  healthRoutes(orders: OrderBook): RouterFunction {
    return RouterFunctions.route()
      .GET('/health', () =>
        ServerResponse.ok().cacheControl(CacheControl.noStore()).body({ status: 'up', orders: orders.count() }),
      )
      .build();
  }
}
