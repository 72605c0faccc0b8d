import * as mvc from '../index';
import { serve } from '../test-support/serve';

const { Bean, Configuration, Controller, EnableWebMvc, Field, GetMapping, NotBlank } = mvc;
const { PostMapping, RequestBody, RequestParam, ResponseBody, RestController, Valid } = mvc;

@Configuration
@EnableWebMvc
class Web {}

const withRoot = (root, web = []) =>
  serve(
    class extends mvc.AbstractAnnotationConfigDispatcherServletInitializer {
      getRootConfigClasses = () => root;
      getServletConfigClasses = () => web;
      getServletMappings = () => ['/'];
    },
  );

const warningsOf = ({ logs }) => logs.filter(({ level }) => level === 'warn').map(({ message }) => message);

describe('a view name without a view resolver', () => {
  @Controller
  class Pages {
    @GetMapping(['/page', '/deep/page'])
    page(@RequestParam('view') view: string) {
      return view;
    }

    @GetMapping('/uri')
    @ResponseBody
    uri(request: mvc.HttpServletRequest) {
      return request.getRequestURI();
    }

    @GetMapping('/gone')
    gone() {
      throw new mvc.ResponseStatusException(404);
    }
  }

  @Configuration
  class Resources {
    addResourceHandlers(registry) {
      registry.addResourceHandler('/**').addResourceLocations(`file:${__dirname}/diagnosis/`);
    }
  }

  @Configuration
  class Files {
    configureDefaultServletHandling(configurer) {
      configurer.enable();
    }
  }

  it.each([
    ['no handler', []],
    ['the resource handler', [Resources]],
    ['the default servlet', [Files]],
  ])('is a 500 that names both remedies, if it ends at %s', async (_, more) => {
    const app = await serve([Web, Pages, ...more], { webRoot: __dirname });
    expect((await app.get('/deep/page?view=hi')).status).toBe(500);
    const { err } = app.logs.find(({ level }) => level === 'error');
    expect(err.message).toMatch(/view "hi".* \/deep\/hi\. .*registry\.handlebars\(\).*@ResponseBody/);
    expect((await app.get('/hi')).status).toBe(404);
  });

  it('is forwarded to what is there, with a single slash', async () => {
    const app = await serve([Web, Pages]);
    expect((await app.get('/page?view=uri')).text).toBe('/uri');
    expect((await app.get('/page?view=gone')).status).toBe(404);
    expect((await app.get('/page?view=forward:/nothing')).status).toBe(404);
  });

  it('may have a space between an instruction and its path, but not its scheme', async () => {
    const app = await serve([Web, Pages]);
    const locationOf = async (url) => (await app.get(`/page?view=redirect:+${url}`)).headers.location;
    expect(await locationOf('/uri')).toBe('/uri');
    expect(await locationOf('//other.test')).toBe('/other.test');
    expect(await locationOf('http://other.test')).not.toMatch(/^http/);
    expect((await app.get('/page?view=forward:+/uri')).text).toBe('/uri');
  });
});

describe('habits from other frameworks', () => {
  it('get a warning for a path variable with a colon, and none for other colons', async () => {
    @RestController
    class Users {
      @GetMapping(['/users/:id/pets/:pet', '/v1/things:batch', '/v1/{id}:undo', '/at/{hour:\\d+}', '/a/:'])
      show() {}
    }
    expect(warningsOf(await serve([Web, Users]))).toEqual([
      expect.stringMatching(/Users\.show.*write "\/users\/{id}\/pets\/{pet}"/),
    ]);
  });

  it("stop the start if a controller's name was meant as its path", async () => {
    @RestController('/cats')
    class Cats {
      @GetMapping('/all')
      all() {}
    }
    await expect(serve([Web, Cats])).rejects.toThrow(/Cats is the bean's name.*@RequestMapping\('\/cats'\)/);
  });
});

describe('beans in the root context', () => {
  @RestController
  class Home {
    @GetMapping('/')
    home() {}
  }

  it('get a warning if they are controllers that nothing maps', async () => {
    expect(warningsOf(await withRoot([Home], [Web]))).toEqual([expect.stringContaining('not mapped: Home.')]);
  });

  it("get none if the root's own mapping serves them", async () => {
    @Configuration
    class Empty {}
    const app = await withRoot([Web, Home], [Empty]);
    expect([(await app.get('/')).status, warningsOf(app)]).toEqual([200, []]);
  });

  it('get a warning for a misnamed MessageSource, as those of the dispatcher do', async () => {
    @Configuration
    class Texts {
      @Bean
      messages() {
        return new mvc.StaticMessageSource();
      }
    }
    const warning = 'The MessageSource "messages" is not used. Name the bean "messageSource".';
    expect(warningsOf(await withRoot([Texts], [Web]))).toEqual([warning]);
    expect(warningsOf(await serve([Web, Texts]))).toEqual([warning]);
  });
});

describe('a BindingResult without @Valid', () => {
  class Signup {
    @NotBlank name: string;
  }
  class Search {
    @Field text: string;
  }

  it('gets a warning after a class with constraints', async () => {
    @RestController
    class Forms {
      @PostMapping('/a') form(_form: Signup, _result: mvc.BindingResult) {}
      @PostMapping('/b') body(@RequestBody _form: Signup, _result: mvc.BindingResult) {}
      @PostMapping('/c') valid(@Valid _form: Signup, _result: mvc.BindingResult) {}
      @PostMapping('/d') free(_form: Search, _result: mvc.BindingResult) {}
      @PostMapping('/e') alone(_form: Signup) {}
    }
    expect(warningsOf(await serve([Web, Forms]))).toEqual([
      expect.stringMatching(/^Forms\.form.*no @Valid.*Signup/),
      expect.stringMatching(/^Forms\.body.*no @Valid.*Signup/),
    ]);
  });

  it('gets none if an @InitBinder applies', async () => {
    @RestController
    class Forms {
      @mvc.InitBinder('signup') init(_binder: mvc.WebDataBinder) {}
      @PostMapping('/a') form(_form: Signup, _result: mvc.BindingResult) {}
    }
    expect(warningsOf(await serve([Web, Forms]))).toEqual([]);
  });
});

describe('an erased type', () => {
  it('is blamed on "import type" where the compiler emits Function', async () => {
    @Controller
    class Bare {
      @GetMapping('/') show(_model: () => void) {}
    }
    @Controller
    class Annotated {
      @PostMapping('/') save(@RequestBody _body: () => void) {}
    }
    for (const type of [Bare, Annotated])
      await expect(serve([Web, type])).rejects.toThrow('Remove "type" from the import');
  });

  it('can be cured by annotating the field', async () => {
    class Book {
      @NotBlank title = '';
    }
    @Controller
    class Books {
      @PostMapping('/') save(_book: Book) {}
    }
    await expect(serve([Web, Books])).rejects.toThrow(/Book\.title.*": string".*@Field\(String\)/);
  });
});

describe('values', () => {
  class Shirt {
    @Field(mvc.oneOf('S', 'M')) size: 'S' | 'M';
    @Field(mvc.oneOf(10, 2)) count: 10 | 2;
    @mvc.DateTimeFormat({ iso: 'DATE_TIME' }) due: Date;
  }

  @RestController
  class Shirts {
    @PostMapping('/form') form(shirt: Shirt) {
      return shirt;
    }
    @PostMapping('/json') json(@RequestBody shirt: Shirt) {
      return shirt;
    }
    @GetMapping('/') query(@RequestParam({ name: 'size', type: [mvc.oneOf('S', 'M')] }) sizes: string[]) {
      return sizes;
    }
  }

  it('of a union of literals are limited by oneOf', async () => {
    const app = await serve([Web, Shirts]);
    expect((await app.postForm('/form', 'size=M&count=2')).json()).toMatchObject({ size: 'M', count: 2 });
    expect((await app.postJson('/json', { size: 'S', count: 10 })).json()).toMatchObject({ size: 'S', count: 10 });
    expect((await app.get('/?size=S&size=M')).json()).toEqual(['S', 'M']);
    expect((await app.postJson('/json', { size: 'XXL' })).json().detail).toContain('one of S, M');
    expect((await app.postForm('/form', 'count=3')).json().detail).toContain('one of 10, 2');
    expect((await app.get('/?size=L')).status).toBe(400);
  });

  it("of a form's date and time are asked for as a browser sends them", async () => {
    const app = await serve([Web, Shirts]);
    expect((await app.postForm('/form', 'due=soon')).json().errors[0].message).toMatch(/such as 2024-12-31T23:59(?!:)/);
    expect((await app.postForm('/form', 'due=2024-12-31T23:59')).status).toBe(200);
  });
});

it("adds no explanation of routing to a handler's own 404 in development mode", async () => {
  @RestController
  class Tasks {
    @GetMapping('/task') show() {
      throw new mvc.ResponseStatusException(404);
    }
  }
  const app = await serve([Web, Tasks], { development: true });
  expect((await app.get('/task')).json()).not.toHaveProperty('explanation');
  expect((await app.get('/tasks')).json()).toHaveProperty('explanation');
});
