import { HttpEntity, HttpHeaders, HttpStatus, ProblemDetail, ResponseEntity } from '../index';

const parts = (entity: ResponseEntity) => [entity.getStatusCode(), entity.getHeaders().toJSON(), entity.getBody()];

describe('ResponseEntity', () => {
  it("has each of Spring's constructors", () => {
    const headers = new HttpHeaders({ A: 'b' });
    expect(parts(new ResponseEntity(204))).toEqual([204, {}, undefined]);
    expect(parts(new ResponseEntity(404, 200))).toEqual([200, {}, 404]);
    expect(parts(new ResponseEntity(headers, 201))).toEqual([201, { A: ['b'] }, undefined]);
    expect(parts(new ResponseEntity('x', null, 202))).toEqual([202, {}, 'x']);
    expect(new HttpEntity(headers).hasBody()).toBe(false);
  });

  it('is built fluently', () => {
    const entity = ResponseEntity.created('/items/9').header('X-Note', 'one', 'two').eTag('v1').body(0);
    expect(parts(entity)).toEqual([201, { Location: ['/items/9'], 'X-Note': ['one', 'two'], ETag: ['"v1"'] }, 0]);
  });

  it('tells a missing body from a missing argument', () => {
    expect(parts(ResponseEntity.ok(undefined))).toEqual([200, {}, undefined]);
    expect(
      [ResponseEntity.ofNullable(null), ResponseEntity.ofNullable('')].map((each) => each.getStatusCode()),
    ).toEqual([404, 200]);
  });

  it('takes its status from a problem', () => {
    const problem = ProblemDetail.forStatus(HttpStatus.GONE);
    expect(parts(ResponseEntity.of(problem).build())).toEqual([410, {}, problem]);
  });
});
