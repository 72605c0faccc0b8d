export { AntPathMatcher } from './ant-path-matcher';
export { PathContainer } from './path-container';
export { PathMatcher } from './path-matcher';
export { type PathMatchInfo, PathPattern, type PathRemainingMatchInfo } from './path-pattern';
export { PathPatternParser } from './path-pattern-parser';
export { PatternParseException } from './pattern-parse-exception';
