import fc from 'fast-check';
import { PATHS, SETUPS } from './fixtures/arbitraries';
import { PathContainer } from './path-container';
import { PathMatching } from './path-matching';
import { parseRequestPath } from './request-path';
import type { RoutePattern } from './route-pattern';
import { type RouteMatch, RouteTree } from './route-tree';

function treeOf(...texts: string[]): RouteTree<string> {
  const tree = new RouteTree<string>();
  for (const text of texts) tree.add(PathMatching.DEFAULT.compileLenient(text), text);
  return tree;
}

const valuesAt = (tree: RouteTree<string>, path: string) => tree.find(parseRequestPath(path)).map(({ value }) => value);

describe('RouteTree', () => {
  it('finds every match, in the order of adding', () => {
    expect(valuesAt(treeOf('/a/{x}', '/**', '/b', '/a/b', '/*/b'), '/a/b')).toEqual(['/a/{x}', '/**', '/a/b', '/*/b']);
  });

  it('sees routes that are added or removed after a search', () => {
    const tree = treeOf('/a');
    expect(valuesAt(tree, '/a')).toEqual(['/a']);
    tree.add(PathMatching.DEFAULT.compile('/*'), 'late');
    expect(valuesAt(tree, '/a')).toEqual(['/a', 'late']);
    tree.remove('/a');
    expect(valuesAt(tree, '/a')).toEqual(['late']);
  });

  it('shares the result of a literal path, but never variables', () => {
    const tree = treeOf('/a', '/b/c', '/b/{x}');
    const find = (path: string) => tree.find(parseRequestPath(path));
    expect(find('/a')).toBe(find('/a'));
    expect(find('/b/c')[1]!.variables).not.toBe(find('/b/c')[1]!.variables);
  });

  it.each(['/r#/{id:\\d+}', '/r#-{id}', '/{id}.r#', '/**/r#'])('tries few of a thousand routes like %s', (template) => {
    const tree = new RouteTree<number>();
    const spies = Array.from({ length: 1000 }, (_, index) => {
      const pattern = PathMatching.DEFAULT.compileLenient(template.replace('#', String(index)));
      tree.add(pattern, index);
      return jest.spyOn(pattern, 'match');
    });
    const found = ['/r500/1', '/r500-1', '/1.r500', '/x/r500', '/x'].flatMap((path) =>
      tree.find(parseRequestPath(path)),
    );
    expect(found.map(({ value }) => value)).toEqual([500]);
    expect(spies.flatMap((spy) => spy.mock.calls).length).toBeLessThan(10);
  });

  it.each(SETUPS)('gives the matches and the winner of a plain scan, with $name', ({ matching, patterns }) => {
    const paths = [...PATHS, ...['/a//b', 'a/b', '/a%2Fb', '//'].map((path) => PathContainer.parsePath(path))];
    const summary = (matches: readonly RouteMatch<number>[], path: PathContainer): string => {
      const [winner] = matches.toSorted((a, b) => matching.compare(a.pattern, b.pattern, path));
      return JSON.stringify([path.value(), winner?.value, matches.map(({ value, variables }) => [value, variables])]);
    };
    const agrees = (routes: RoutePattern[]): void => {
      const tree = new RouteTree<number>();
      routes.forEach((pattern, index) => tree.add(pattern, index));
      const scan = (path: PathContainer) =>
        routes.flatMap((pattern, value) => {
          const variables = pattern.match(path);
          return variables ? [{ pattern, value, variables }] : [];
        });
      expect(paths.map((path) => summary(tree.find(path), path))).toEqual(
        paths.map((path) => summary(scan(path), path)),
      );
    };
    fc.assert(fc.property(fc.array(patterns, { minLength: 4, maxLength: 12 }), agrees), { seed: 1, numRuns: 15 });
  });
});
