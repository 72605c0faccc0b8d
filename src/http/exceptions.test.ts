import {
  HttpMediaTypeNotSupportedException,
  HttpMessageNotWritableException,
  HttpRequestMethodNotSupportedException,
  MediaType,
  ProblemDetail,
  ResponseStatusException,
} from '../index';

describe('errors that know their response', () => {
  it('have the plain detail as message, and a problem as body', () => {
    const cause = new Error('inner');
    const error = new ResponseStatusException(409, 'taken', cause);
    expect(error).toMatchObject({ message: 'taken', code: 'WEBMVC_RESPONSE_STATUS', cause });
    expect(JSON.stringify(error.getBody())).toBe(
      '{"type":"about:blank","title":"Conflict","status":409,"detail":"taken"}',
    );
  });

  it('say what would have worked', () => {
    expect(new HttpRequestMethodNotSupportedException('PUT', ['GET', 'HEAD']).getHeaders().toJSON()).toEqual({
      Allow: ['GET, HEAD'],
    });
    const unsupported = new HttpMediaTypeNotSupportedException('x', [MediaType.APPLICATION_JSON], 'PATCH');
    expect(unsupported.getHeaders().toJSON()).toEqual({
      Accept: ['application/json'],
      'Accept-Patch': ['application/json'],
    });
  });

  it("keep the reason for a server's fault out of the body", () => {
    const error = new HttpMessageNotWritableException('secret');
    expect(error.message).toBe('secret');
    expect(JSON.stringify(error.getBody())).not.toContain('secret');
  });
});

describe('ProblemDetail', () => {
  it("writes properties and a subclass's fields beside the standard members", () => {
    class CreditProblem extends ProblemDetail {
      account = 'a';
    }
    const problem = new CreditProblem(403);
    problem.setProperty('balance', 30);
    expect(problem.toJSON()).toEqual({
      type: 'about:blank',
      title: 'Forbidden',
      status: 403,
      account: 'a',
      balance: 30,
    });
  });
});
