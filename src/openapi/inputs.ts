import { ANY, type ResolvedType, resolveType } from '../binding/types';
import { isSubtype } from '../core/contract';
import { HttpEntity } from '../http/http-entity';
import { ModelAttribute, RequestBody, RequestParam, RequestPart } from '../method/annotations/parameters';
import type { PlannedParameter } from '../method/arguments/plan-parameters';
import { constrain } from './constraints';
import { type Endpoint, isRequired } from './endpoints';
import { type FormField, formFieldsOf } from './form-fields';
import { convertibleMediaTypes, declaredMediaTypes, FORM, MULTIPART } from './media-types';
import { contentOf, type JsonSchema, type ParameterObject, type RequestBodyObject } from './model';
import { constraintsOn, namedValuesOf, parameterOf, parametersOutsideForms, withConditions } from './parameters';
import { BINARY, isBinary } from './scalars';
import { objectSchema, type Schemas, usageOf } from './schemas';

interface Inputs {
  parameters: ParameterObject[];
  requestBody: RequestBodyObject | undefined;
}

/** A part that a converter reads. */
interface Part extends FormField {
  readonly contentType: string;
}

/** What a client sends to an endpoint. */
export function inputsOf(endpoint: Endpoint, schemas: Schemas): Inputs {
  const body = bodyOf(endpoint, schemas);
  const parts = partsOf(endpoint, schemas);
  const formFields = endpoint.parameters.filter(isFormObject).flatMap((planned) => formFieldsOf(planned, schemas));
  // The path fills a form's field of the same name.
  const sent = formFields.filter(({ name }) => !endpoint.path.variables.some(({ boundName }) => boundName === name));
  const named = [...namedValuesOf(endpoint, RequestParam), ...namedValuesOf(endpoint, RequestPart)];
  const fields = withConditions([...sent, ...named], endpoint.info.params);

  const formTypes = body ? [] : formTypesOf(endpoint, parts.length > 0 || fields.some(holdsFiles), sent.length > 0);
  const query = formTypes.length > 0 ? [] : fields.map((field) => parameterOf(field, 'query'));
  return {
    parameters: [...parametersOutsideForms(endpoint), ...query],
    requestBody: formTypes.length > 0 ? formOf(formTypes, fields, parts) : body,
  };
}

/** None where the fields go in the query. The container reads a plain form from a POST only. */
function formTypesOf({ info, verb }: Endpoint, hasParts: boolean, hasFormObject: boolean): string[] {
  if (verb === 'GET' || verb === 'HEAD') return [];
  if (hasParts) return [MULTIPART];
  const declared = declaredMediaTypes(info.consumes).filter((type) => type === FORM || type === MULTIPART);
  return declared.length === 0 && hasFormObject && verb === 'POST' ? [FORM] : declared;
}

function formOf(mediaTypes: string[], fields: FormField[], parts: Part[]): RequestBodyObject {
  const all = [...fields, ...parts];
  const content = contentOf(mediaTypes, objectSchema(all));
  if (parts.length > 0) {
    content[MULTIPART]!.encoding = Object.fromEntries(parts.map(({ name, contentType }) => [name, { contentType }]));
  }
  return { required: all.some(({ required }) => required), content };
}

function bodyOf(endpoint: Endpoint, schemas: Schemas): RequestBodyObject | undefined {
  const isEntity = ({ parameter }: PlannedParameter): boolean =>
    isSubtype(parameter.getParameterType() ?? Object, HttpEntity);
  const planned = endpoint.parameters.find(
    (each) => each.parameter.hasParameterAnnotation(RequestBody) || isEntity(each),
  );
  const attributes = planned?.parameter.getParameterAnnotation(RequestBody);
  if (!planned || (!attributes && endpoint.verb === 'GET')) return undefined;
  const type = planned.input?.type ?? (attributes?.type ? resolveType(attributes.type) : ANY);
  const declared = declaredMediaTypes(endpoint.info.consumes);
  const mediaTypes = declared.length > 0 ? declared : convertibleMediaTypes(endpoint, type, 'canRead');
  return {
    required: attributes?.required ?? !isEntity(planned),
    content: contentOf(mediaTypes, bodySchema(planned, type, schemas)),
  };
}

function partsOf(endpoint: Endpoint, schemas: Schemas): Part[] {
  return endpoint.parameters.flatMap((planned) => {
    const attributes = planned.parameter.getParameterAnnotation(RequestPart);
    if (!attributes || !planned.isBound) return [];
    const { name, type } = planned.input!;
    const contentType = convertibleMediaTypes(endpoint, type, 'canRead').join(', ');
    return [{ name, schema: bodySchema(planned, type, schemas), required: isRequired(attributes), contentType }];
  });
}

function bodySchema(planned: PlannedParameter, type: ResolvedType, schemas: Schemas): JsonSchema {
  if (isBinary(type)) return BINARY;
  const annotations = planned.parameter.getParameterAnnotations();
  const usage = usageOf(annotations);
  return constrain(schemas.ofHint(annotations, usage) ?? schemas.of(type, usage), constraintsOn(planned));
}

function isFormObject({ parameter, input, isBound }: PlannedParameter): boolean {
  if (!input || !isBound || parameter.getParameterAnnotation(ModelAttribute)?.binding === false) return false;
  return !parameter.hasParameterAnnotation(RequestBody) && !parameter.hasParameterAnnotation(RequestPart);
}

function holdsFiles({ schema }: FormField): boolean {
  return ((schema.items as JsonSchema | undefined) ?? schema).format === 'binary';
}
