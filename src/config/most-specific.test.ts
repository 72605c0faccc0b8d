import fc from 'fast-check';
import { dispatch } from '../dispatcher/fixtures/application';
import {
  AntPathMatcher,
  HttpServletRequestWrapper,
  PathContainer,
  PathPattern,
  PathPatternParser,
  RequestMappingHandlerMapping,
  RequestMappingInfo,
  SimpleUrlHandlerMapping,
} from '../index';

const RUNS = { seed: 62, numRuns: 60 };
const SEGMENTS = ['a', 'a', 'b', 'ab', '*', '{#}', '{#}', 'a*', '*b', '?', '{#:[ab]}', '{#}b'];
const NAMES = ['a', 'b', 'ab', 'A'];

function pathsUpTo(depth) {
  return depth === 0 ? [''] : ['', ...NAMES.flatMap((name) => pathsUpTo(depth - 1).map((rest) => `/${name}${rest}`))];
}
const PATHS = pathsUpTo(3).flatMap((path) => (path ? [path, `${path}/`] : ['/']));

function patternsOf(segments, endings) {
  return fc
    .tuple(fc.array(fc.constantFrom(...segments), { maxLength: 3 }), fc.constantFrom('', '', '', '/', ...endings))
    .map(([parts, end]) => parts.map((part, index) => `/${part.replace('#', `v${index}`)}`).join('') + end || '/');
}

/** Each syntax has its public classes as the judge, with no tree or plan between them and the patterns. */
function parsed(adjust = (_parser) => {}) {
  const parser = new PathPatternParser();
  adjust(parser);
  return {
    patterns: patternsOf(SEGMENTS, ['/**']),
    configure: (mapping) => mapping.setPatternParser(parser),
    compile: (text) => parser.parse(text),
    matches: (pattern, path) => pattern.matches(PathContainer.parsePath(path)),
    comparator: () => PathPattern.SPECIFICITY_COMPARATOR,
  };
}

function ant() {
  const matcher = new AntPathMatcher();
  return {
    patterns: patternsOf([...SEGMENTS, '**'], ['/**']),
    configure: (mapping) => mapping.setPathMatcher(matcher),
    compile: (text) => text,
    matches: (pattern, path) => matcher.match(pattern, path),
    comparator: (path) => matcher.getPatternComparator(path),
  };
}

/** The routes that match and that no other beats. A route that spells the path out is not ranked against patterns. */
function scan(syntax, routes, path) {
  const matching = routes.filter(({ pattern, method }) => method !== 'POST' && syntax.matches(pattern, path));
  const direct = matching.filter(({ text }) => text === path);
  const rivals = direct.length > 0 ? direct : matching;
  const compare = (a, b) => syntax.comparator(path)(a.pattern, b.pattern) || Number(!a.method) - Number(!b.method);
  const best = rivals.filter((one) => rivals.every((other) => compare(one, other) <= 0));
  // Spring's rules for Ant patterns can go round in a circle, and then they name no winner.
  const isOrdered =
    best.length > 0 && best.every((one) => rivals.every((r) => best.includes(r) || compare(one, r) < 0));
  return { best, contested: rivals.length > 1, hasVerdict: rivals.length === 0 || isOrdered };
}

class Handler {
  handleRequest() {}
}

let realRequest;
beforeAll(async () => {
  await (await dispatch({ '/': { handleRequest: (request) => void (realRequest = request) } })).get('/');
});

function handlerFor(mapping, path) {
  const request = new HttpServletRequestWrapper(realRequest);
  request.getLookupPath = () => PathContainer.parsePath(path);
  return mapping.getHandler(request)?.getHandler();
}

/** Checks every short path against random sets of routes, each declared in two orders. */
function check(syntax, method, declare, judge) {
  let contests = 0;
  const route = fc.record({ text: syntax.patterns, method });
  const sets = fc.uniqueArray(route, {
    minLength: 2,
    maxLength: 14,
    size: 'max',
    selector: (each) => JSON.stringify(each),
  });
  const property = fc.property(sets, (set) => {
    const routes = set.map((each) => Object.assign(new Handler(), each, { pattern: syntax.compile(each.text) }));
    const mappings = [routes, routes.toReversed()].map(declare);
    for (const path of PATHS) {
      const { best, contested, hasVerdict } = scan(syntax, routes, path);
      if (!hasVerdict) continue;
      contests += Number(contested);
      for (const [index, mapping] of mappings.entries()) {
        const [got, wanted] = judge(mapping, path, index === 0 ? best : best.toReversed(), routes);
        if (got !== wanted) throw new Error(`${path} went to ${got?.text ?? got}, not ${wanted?.text ?? wanted}`);
      }
    }
  });
  fc.assert(property, RUNS);
  return contests;
}

describe.each([
  ['path patterns', parsed()],
  ['path patterns that ignore case', parsed((parser) => parser.setCaseSensitive(false))],
  ['path patterns that ignore a trailing slash', parsed((parser) => parser.setMatchOptionalTrailingSeparator(true))],
  ['Ant patterns', ant()],
])('with %s, a plain scan picks the same handler as', (_name, syntax) => {
  it('RequestMappingHandlerMapping, where a tie is an error', () => {
    const declare = (routes) => {
      const mapping = new RequestMappingHandlerMapping();
      syntax.configure(mapping);
      for (const route of routes)
        mapping.registerMapping(
          new RequestMappingInfo({ path: route.text, method: route.method }),
          route,
          'handleRequest',
        );
      return mapping;
    };
    const outcome = (mapping, path) => {
      try {
        return handlerFor(mapping, path)?.getBean();
      } catch (error) {
        return error.code === 'WEBMVC_METHOD_NOT_SUPPORTED' ? undefined : error.code;
      }
    };
    const judge = (mapping, path, best) => [
      outcome(mapping, path),
      best.length > 1 ? 'WEBMVC_AMBIGUOUS_MAPPING' : best[0],
    ];
    expect(check(syntax, fc.constantFrom(undefined, 'GET', 'GET', 'POST'), declare, judge)).toBeGreaterThan(500);
  });

  it('a URL mapping, where a tie goes to the first', () => {
    const declare = (routes) => {
      const mapping = new SimpleUrlHandlerMapping();
      syntax.configure(mapping);
      for (const route of routes) mapping.registerHandler(route.text, route);
      return mapping;
    };
    const judge = (mapping, path, best, routes) => [
      handlerFor(mapping, path),
      best[0] ?? routes.find(({ text }) => text === '/*'),
    ];
    expect(check(syntax, fc.constant(undefined), declare, judge)).toBeGreaterThan(500);
  });
});
