import {
  AntPathMatcher,
  Field,
  PathContainer,
  PathPattern,
  PathPatternParser,
  PatternParseException,
  PostMapping,
  RequestBody,
  RequestMapping,
  RestController,
} from 'webmvc';

class Query {
  @Field([String]) patterns!: [string, string, ...string[]];
  @Field([String]) paths!: [string, ...string[]];
}

/** Exposes the two path matchers, so that tables of patterns can be compared over HTTP. */
@RestController
@RequestMapping('/patterns')
export class PatternController {
  private readonly parser = new PathPatternParser();
  private readonly ant = new AntPathMatcher();

  /** For each path that the first pattern matches: its variables and the part within the pattern. */
  @PostMapping('/parsed/match')
  parsedMatch(@RequestBody query: Query): object {
    let pattern: PathPattern;
    try {
      pattern = this.parser.parse(query.patterns[0]);
    } catch (error) {
      if (error instanceof PatternParseException) return { invalid: true };
      throw error;
    }
    const matches = new Map<string, object>();
    for (const path of query.paths) {
      const parsed = PathContainer.parsePath(path);
      const match = pattern.matchAndExtract(parsed);
      if (match)
        matches.set(path, {
          variables: match.getUriVariables(),
          within: pattern.extractPathWithinPattern(parsed).value(),
        });
    }
    return matches;
  }

  @PostMapping('/ant/match')
  antMatch(@RequestBody query: Query): object {
    const pattern = query.patterns[0];
    const matches = new Map<string, object>();
    for (const path of query.paths) {
      if (!this.ant.match(pattern, path)) continue;
      matches.set(path, {
        variables: this.ant.extractUriTemplateVariables(pattern, path),
        within: this.ant.extractPathWithinPattern(pattern, path),
      });
    }
    return matches;
  }

  /** The patterns that match the first path, most specific first (a stable sort). */
  @PostMapping('/parsed/rank')
  parsedRank(@RequestBody query: Query): string[] {
    const path = PathContainer.parsePath(query.paths[0]);
    return query.patterns
      .map((text) => this.parser.parse(text))
      .filter((pattern) => pattern.matches(path))
      .sort(PathPattern.SPECIFICITY_COMPARATOR)
      .map((pattern) => pattern.getPatternString());
  }

  @PostMapping('/ant/rank')
  antRank(@RequestBody query: Query): string[] {
    const path = query.paths[0];
    return query.patterns.filter((pattern) => this.ant.match(pattern, path)).sort(this.ant.getPatternComparator(path));
  }

  /** A class-level pattern joined with a method-level one. */
  @PostMapping('/parsed/combine')
  combine(@RequestBody query: Query): object {
    return {
      pattern: this.parser.parse(query.patterns[0]).combine(this.parser.parse(query.patterns[1])).getPatternString(),
    };
  }
}
