import {
  DefaultMessageCodesResolver,
  LocalValidatorFactoryBean,
  Size,
  ValidationUtils,
  Validator,
  WebDataBinder,
} from '../../index';

class Line {
  quantity?: number;
}

class Order {
  @Size({ min: 2 }) name: string = ' ';
  lines = [new Line()];
}

describe('a Validator', () => {
  const lines = Validator.forInstanceOf(Line, (_line, errors) =>
    ValidationUtils.rejectIfEmpty(errors, 'quantity', 'empty'),
  );

  it('runs after the constraints, may be async, and can delegate under a nested path', async () => {
    const binder = new WebDataBinder(new Order(), 'order', { validator: new LocalValidatorFactoryBean() });
    binder.addValidators(
      Validator.forInstanceOf(Order, async (target, errors) => {
        errors.pushNestedPath('lines[0]');
        await ValidationUtils.invokeValidator(lines, target.lines[0], errors);
        errors.popNestedPath();
        ValidationUtils.rejectIfEmptyOrWhitespace(errors, 'name', 'blank', 'is blank');
        errors.reject('closed', ['today'], 'closed {0}');
      }),
    );
    await binder.validate();
    const result = binder.getBindingResult();
    expect(result.getAllErrors().map((error) => error.getCode())).toEqual(['Size', 'empty', 'blank', 'closed']);
    expect(result.getFieldErrors('lines*').map((error) => error.getField())).toEqual(['lines[0].quantity']);
    expect(result.getGlobalError()?.getArguments()).toEqual(['today']);
  });

  it('is refused for a target that it does not support', () => {
    expect(() => new WebDataBinder(new Order()).addValidators(lines)).toThrow('WEBMVC_UNSUPPORTED_TARGET');
  });
});

it('message codes can have a prefix, and end in the error code', () => {
  const resolver = new DefaultMessageCodesResolver();
  resolver.setPrefix('v.');
  resolver.setMessageCodeFormatter(DefaultMessageCodesResolver.Format.POSTFIX_ERROR_CODE);
  expect(resolver.resolveMessageCodes('bad', 'user', 'age')).toEqual(['v.user.age.bad', 'v.age.bad', 'v.bad']);
});
