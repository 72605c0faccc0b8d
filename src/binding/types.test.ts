import { checkType, fieldsOf } from './fields';
import { DateTimeFormat, Field, Integer, mapOf, NotNull, setOf, Size, type Type } from '../index';
import { declaredType, resolveType } from './types';

enum Level {
  LOW,
  HIGH,
}

describe('resolveType', () => {
  it('gives the same object for equal types', () => {
    expect(resolveType([[Integer]])).toBe(resolveType(() => [[Integer]]));
    expect(resolveType(mapOf(Level))).toBe(resolveType(mapOf(Level)));
    expect(resolveType([String])).not.toBe(resolveType(setOf(String)));
  });

  it('lists the members of a numeric enum without its reverse mapping', () => {
    expect(resolveType(Level)).toMatchObject({ kind: 'enum', members: new Map(Object.entries({ LOW: 0, HIGH: 1 })) });
  });

  it.each([[[undefined]], [[String, Number]], ['string'], [{}]])('refuses %j, which is no type', (type) => {
    expect(() => resolveType(type as unknown as Type, 'Order.lines')).toThrow(/WEBMVC_BAD_TYPE: Order.lines/);
  });
});

describe('declaredType', () => {
  const where = 'OrderController.list, parameter 2';
  const remedy = (example: string): string => `@RequestParam({ type: ${example} })`;

  it('names the place and the remedy for an array of unknown elements', () => {
    expect(() => declaredType(undefined, Array, where, remedy)).toThrow(
      `WEBMVC_UNKNOWN_PARAMETER_TYPE: ${where} is an array of unknown elements. Name them: ${remedy('[Integer]')}.`,
    );
  });

  it.each([undefined, Object, Set, Map])('refuses the emitted type %p alone', (emitted) => {
    expect(() => declaredType(undefined, emitted, where, remedy)).toThrow(where);
  });

  it('takes the container from the emitted type', () => {
    expect(declaredType([String], Set, where, remedy).class).toBe(Set);
    expect(declaredType(mapOf(String), Map, where, remedy).class).toBe(Map);
    expect(declaredType(mapOf(String), Object, where, remedy).class).toBe(Object);
  });
});

describe('fieldsOf', () => {
  it('lists what @Field, a constraint or a format declares, inherited fields first', () => {
    class Base {
      @Field(Integer) id?: number;
      secret?: string;
    }
    class Book extends Base {
      @NotNull title?: string;
      @DateTimeFormat('yyyy') year?: Date;
      @Field(Level) level?: Level;
      @NotNull get label(): string {
        return '';
      }
    }
    expect(fieldsOf(Book).map(({ name, type, writable }) => [name, type.kind, writable])).toEqual([
      ['id', 'integer', true],
      ['title', 'string', true],
      ['year', 'date', true],
      ['level', 'enum', true],
      ['label', 'string', false],
    ]);
  });
});

describe('checkType', () => {
  it('finds an erased type in a nested class', () => {
    class Line {
      @Field tags?: string[];
    }
    class Order {
      @Field([Line]) lines?: Line[];
    }
    expect(() => checkType(resolveType(Order))).toThrow(
      /WEBMVC_UNKNOWN_FIELD_TYPE: Line.tags .* @Field\(\[Integer\]\)/,
    );
  });

  it('finds a constraint that cannot check its field', () => {
    class Order {
      @Size({ max: 3 }) count?: number;
    }
    expect(() => checkType(resolveType(Order))).toThrow('@Size on Order.count cannot check a number');
  });

  it('ends on a class that contains itself', () => {
    class Tree {
      @Field(() => [Tree]) children?: Tree[];
    }
    expect(() => checkType(resolveType(Tree))).not.toThrow();
  });
});
