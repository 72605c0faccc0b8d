import {
  annotatedMembersOf,
  composeAnnotations,
  defineAnnotation,
  findAnnotation,
  findAnnotations,
} from './annotation';
import { Locale } from './locale';
import { MethodParameter } from './method-parameter';

const Tag = defineAnnotation('Tag', { main: 'name' });
const Uses = defineAnnotation('Uses', { main: 'types', mainIsClass: true });

describe('an annotation', () => {
  @Tag
  class Base {
    @Tag field: string;

    constructor(@Tag('injected') _dependency: Date) {}

    @Tag('first')
    @Tag({ value: 'second', extra: 1 })
    run(@Tag _count: number, @Tag({ name: 'where' }) _locale: Locale) {}
  }

  class Derived extends Base {
    override run() {}
  }

  it('works bare on a class, a field and a parameter', () => {
    expect(findAnnotation(Tag, Base)).toEqual({});
    expect(findAnnotation(Tag, Base, 'field')).toEqual({});
    expect(findAnnotation(Tag, Base, 'run', 0)).toEqual({});
    expect(annotatedMembersOf(Derived)).toEqual(['field', 'run']);
  });

  it('takes a main value or attributes, and keeps the order of writing', () => {
    expect(findAnnotations(Tag, Base, 'run')).toEqual([{ name: 'first' }, { name: 'second', extra: 1 }]);
  });

  it('is inherited, except on the parameters of a constructor', () => {
    expect(findAnnotation(Tag, Derived, 'run', 1)).toEqual({ name: 'where' });
    expect(findAnnotation(Tag, Base, undefined, 0)).toEqual({ name: 'injected' });
    expect(findAnnotation(Tag, Derived, undefined, 0)).toBeUndefined();
  });

  it('can take classes as its main value', () => {
    @Uses(Base)
    class One {}
    @Uses(Base, Derived, One)
    class Three {}
    expect(findAnnotation(Uses, One)).toEqual({ types: Base });
    expect(findAnnotation(Uses, Three)).toEqual({ types: [Base, Derived, One] });
  });

  it('can be composed from others', () => {
    const Both = composeAnnotations(Tag('both'), Uses(Base));
    @Both
    class Target {}
    expect([findAnnotation(Tag, Target), findAnnotation(Uses, Target)]).toEqual([{ name: 'both' }, { types: Base }]);
  });

  it('names the compiler option when it is run as a standard decorator', () => {
    expect(() => Tag(Base, { kind: 'class', addInitializer() {} })).toThrow(/experimentalDecorators/);
  });

  it('is read through MethodParameter, with the emitted types', () => {
    const parameters = MethodParameter.allOf(Derived, 'run');
    expect(parameters.map((parameter) => parameter.getParameterType())).toEqual([Number, Locale]);
    expect(parameters[1].getParameterAnnotation(Tag)).toEqual({ name: 'where' });
    expect(String(parameters[1])).toBe('Derived.run, parameter 2');
  });
});
