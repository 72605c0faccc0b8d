import { reasonPhrase } from '../../http/http-status';
import type { Explanation, Winner } from './explain';
import type { NearMiss } from './near-misses';
import type { ListedMapping, ListedRoute, ListedServlet, RouteList } from './route-list';

/** For a terminal, in columns. */
export function formatRoutes({ filters, servlets }: RouteList): string {
  const filterRows = filters.map(({ name, urlPatterns, servletNames, dispatcherTypes }) => [
    name,
    [...urlPatterns, ...servletNames.map((servlet) => `servlet "${servlet}"`)].join(', '),
    dispatcherTypes.join(', '),
  ]);
  return paragraphs([section('Filters', columns(filterRows)), ...servlets.map(servletLines)]);
}

/** For a terminal, and for the development error page. */
export function formatExplanation(explanation: Explanation): string {
  const { method, url, status, summary, servlet, filters, mappings, winner, nearMisses } = explanation;
  const facts = [
    ['Servlet', servlet ? `"${servlet.name}" (${servlet.type}) on ${servlet.urlPattern}` : 'none'],
    ['Filters', filters.join(', ') || 'none'],
    ...(servlet && mappings.length > 0 ? [['Lookup path', servlet.lookupPath || '(empty)']] : []),
    ...(winner ? winnerRows(winner) : []),
  ];
  const answers = mappings.map(({ name, answer, detail }) => [name, detail ? `${answer}: ${detail}` : answer]);
  return paragraphs([
    [`${method} ${url}`, status === undefined ? summary : `${status} ${reasonPhrase(status)}: ${summary}`],
    columns(facts),
    section('Mappings, in order', columns(answers)),
    section('Near misses', nearMisses.flatMap(nearMissLines)),
  ]);
}

function servletLines({ name, type, urlPatterns, mappings }: ListedServlet): string[] {
  const place = urlPatterns.length > 0 ? `on ${urlPatterns.join(', ')}` : 'on no URL';
  // One table for all mappings, so that their columns line up.
  const rows = columns(mappings.flatMap(({ routes = [] }) => routes.map(routeRow)));
  const linesOf = ({ name, routes }: ListedMapping): string[] => {
    if (!routes) return [`${name}: decides for each request`];
    return routes.length > 0 ? section(name, rows.splice(0, routes.length)) : [`${name}: no routes`];
  };
  return [`Servlet "${name}" (${type}) ${place}`, ...indent(mappings.flatMap(linesOf))];
}

function routeRow({ methods, pattern, paths, conditions, handler, interceptors }: ListedRoute): string[] {
  const guards = interceptors.map(({ name, always }) => (always ? name : `${name} (some paths)`));
  const notes = [...conditions, ...(guards.length > 0 ? [`interceptors: ${guards.join(', ')}`] : [])];
  return [methodsOf(methods), paths.join(', ') || pattern || '(empty)', handler, notes.join('  ')];
}

function winnerRows({ handler, pattern, variables, interceptors }: Winner): string[][] {
  const values = Object.entries(variables).map(([name, value]) => `${name}=${value}`);
  return [
    ['Handler', handler],
    ...(pattern ? [['Pattern', values.length > 0 ? `${pattern} with ${values.join(', ')}` : pattern]] : []),
    ['Interceptors', interceptors.join(', ') || 'none'],
  ];
}

function nearMissLines({ methods, path, handler, reasons, suggestion }: NearMiss): string[] {
  const advice = suggestion === undefined ? [] : [`try ${suggestion}`];
  return section(`${methodsOf(methods)} ${path}  ${handler}`, [...reasons, ...advice]);
}

function methodsOf(methods: readonly string[]): string {
  return methods.join('|') || 'ANY';
}

function columns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, cell.length)));
  return rows.map((row) =>
    row
      .map((cell, index) => cell.padEnd(widths[index]!))
      .join('  ')
      .trimEnd(),
  );
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, ...indent(lines)] : [];
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** A decoded path can hold control characters, which a terminal would obey. */
function paragraphs(blocks: readonly (readonly string[])[]): string {
  const printable = (line: string): string => line.replace(/\p{Cc}/gu, encodeURIComponent);
  const filled = blocks.filter((lines) => lines.length > 0);
  return filled.map((lines) => `${lines.map(printable).join('\n')}\n`).join('\n');
}
