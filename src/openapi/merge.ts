import { groupBy } from './components';
import type { Content, JsonSchema, OperationObject, ParameterObject, ResponseObject } from './model';

/** OpenAPI has one operation for a path and method. It takes what any of the handlers there takes. */
export function mergeOperations(operations: readonly OperationObject[]): OperationObject {
  const [first, second] = operations as [OperationObject, OperationObject?];
  if (!second) return first;
  const bodies = operations.flatMap(({ requestBody }) => requestBody ?? []);
  const parameters = groupBy(
    operations.flatMap((operation) => operation.parameters ?? []),
    (parameter) => `${parameter.in} ${parameter.in === 'header' ? parameter.name.toLowerCase() : parameter.name}`,
  );
  return {
    operationId: first.operationId,
    summary: joinTexts(
      operations.map(({ summary }) => summary),
      ' / ',
    ),
    description: joinTexts(
      operations.map(({ description }) => description),
      '\n\n',
    ),
    tags: [...new Set(operations.flatMap(({ tags }) => tags))],
    deprecated: operations.every(({ deprecated }) => deprecated) || undefined,
    parameters: parameters.length > 0 ? parameters.map((same) => mergeParameters(same, operations.length)) : undefined,
    requestBody: bodies[0] && {
      required: operations.every(({ requestBody }) => requestBody?.required),
      content: mergeContent(bodies.map(({ content }) => content)),
    },
    responses: mergeByKey(
      operations.map(({ responses }) => responses),
      mergeResponses,
    ),
  };
}

function mergeParameters(same: ParameterObject[], handlers: number): ParameterObject {
  return {
    ...same[0]!,
    required: same.length === handlers && same.every(({ required }) => required),
    description: joinTexts(
      same.map(({ description }) => description),
      ' ',
    ),
    schema: anyOf(same.map(({ schema }) => schema)),
  };
}

function mergeResponses(same: ResponseObject[]): ResponseObject {
  const headers = same.map((each) => each.headers).filter((each) => each !== undefined);
  const contents = same.map((each) => each.content).filter((each) => each !== undefined);
  return {
    description:
      joinTexts(
        same.map(({ description }) => description),
        ' / ',
      ) ?? '',
    headers: headers[0] && mergeByKey(headers, ([first]) => first!),
    content: contents[0] && mergeContent(contents),
  };
}

function mergeContent(contents: Content[]): Content {
  return mergeByKey(contents, (same) => ({ ...same[0]!, schema: anyOf(same.map(({ schema }) => schema)) }));
}

function mergeByKey<T>(records: Record<string, T>[], merge: (same: T[]) => T): Record<string, T> {
  const groups = groupBy(
    records.flatMap((record) => Object.entries(record)),
    ([key]) => key,
  );
  return Object.fromEntries(groups.map((group) => [group[0]![0], merge(group.map(([, value]) => value))]));
}

/** The components must have their names by now. */
function anyOf(schemas: JsonSchema[]): JsonSchema {
  const distinct = groupBy(schemas, (schema) => JSON.stringify(schema)).map(([first]) => first!);
  return distinct.length === 1 ? distinct[0]! : { anyOf: distinct };
}

function joinTexts(texts: (string | undefined)[], separator: string): string | undefined {
  return [...new Set(texts.filter(Boolean))].join(separator) || undefined;
}
