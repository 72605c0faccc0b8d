import {
  Configuration,
  Controller,
  Email,
  EnableWebMvc,
  Field,
  GetMapping,
  HttpStatus,
  Import,
  Integer,
  type InterceptorRegistry,
  Max,
  Min,
  Model,
  NotEmpty,
  NotNull,
  PathVariable,
  Pattern,
  PostMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  type ResourceHandlerRegistry,
  ResponseStatus,
  RestController,
  Size,
  startServer,
  Valid,
  type ViewResolverRegistry,
  type WebMvcConfigurer,
  type Class,
} from 'webmvc';
import { extraBeans } from './extras';

const ROUTES = Number(process.env.ROUTES ?? 1000);

class Address {
  @NotEmpty street!: string;
  @NotEmpty city!: string;
  @NotNull @Pattern({ regexp: '\\d{5}' }) zip!: string;
}

class Line {
  @NotEmpty sku!: string;
  @Field(Integer) @NotNull @Min(1) quantity!: number;
}

class Order {
  @NotNull @Size({ min: 1, max: 100 }) customer!: string;
  @NotEmpty @Email email!: string;
  @Field(Integer) @NotNull @Min(1) @Max(5) priority!: number;
  @NotNull gift!: boolean;
  @NotNull @Valid address!: Address;
  @Field([Line]) @NotEmpty @NotNull({ each: true }) @Valid lines!: Line[];
}

@RestController
class ApiController {
  @GetMapping('/json')
  json(): object {
    return { message: 'Hello, World!' };
  }

  @PostMapping('/orders')
  @ResponseStatus(HttpStatus.CREATED)
  order(@Valid @RequestBody order: Order): object {
    return { customer: order.customer, lines: order.lines.length };
  }
}

@Controller
class FortuneController {
  @GetMapping('/fortunes')
  fortunes(model: Model): string {
    const rows = Array.from({ length: 12 }, (_, index) => ({
      id: index + 1,
      message: `Fortune <${index + 1}> & more`,
    }));
    model.addAttribute('title', 'Fortunes').addAttribute('rows', rows);
    return 'fortunes';
  }
}

function userController(route: number): Class {
  @RestController(`users${route}`)
  @RequestMapping(`/api/r${route}`)
  class UserController {
    @GetMapping('/users/{id}')
    async user(
      @PathVariable({ name: 'id', type: Integer }) id: number,
      @RequestParam({ name: 'limit', type: Integer }) limit: number,
    ): Promise<object> {
      return { route, id, limit };
    }
  }
  return UserController;
}

@Configuration
@EnableWebMvc
@Import([
  ApiController,
  FortuneController,
  ...Array.from({ length: ROUTES }, (_, route) => userController(route)),
  ...extraBeans(process.env.EXTRA),
])
class WebConfig implements WebMvcConfigurer {
  private requests = 0;

  addInterceptors(registry: InterceptorRegistry): void {
    registry
      .addInterceptor({
        preHandle(_request, response) {
          response.setHeader('X-Request-Seen', '1');
          return true;
        },
      })
      .addPathPatterns('/api/**');
    registry
      .addInterceptor({
        preHandle(request, response) {
          if (request.getHeader('X-Blocked') === undefined) return true;
          response.sendError(HttpStatus.FORBIDDEN);
          return false;
        },
      })
      .addPathPatterns('/api/**');
    registry.addInterceptor({ preHandle: () => ++this.requests > 0 }).addPathPatterns('/api/**');
  }

  configureViewResolvers(registry: ViewResolverRegistry): void {
    registry.handlebars('/views/', '.hbs');
  }

  addResourceHandlers(registry: ResourceHandlerRegistry): void {
    registry.addResourceHandler('/static/**').addResourceLocations('/static/');
  }
}

void startServer(WebConfig, { webRoot: 'bench/data' }).then((server) => console.log(`Listening at ${server.url}`));
