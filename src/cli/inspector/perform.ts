import type * as Diagnosis from '../../config/diagnosis';
import { createOpenApiDocument } from '../../openapi/document';
import { ServletContext } from '../../servlet/servlet-context';
import type { Job } from '../job';

/** The command's output. `diagnosis` is from the same copy of webmvc as the application. */
export async function perform(job: Job, context: ServletContext, diagnosis: typeof Diagnosis): Promise<string> {
  const { task, json } = job;
  if (task.kind === 'routes') {
    const list = diagnosis.listRoutes(context);
    return json ? toJson(list) : diagnosis.formatRoutes(list);
  }
  if (task.kind === 'explain') {
    const explanation = await diagnosis.explain(context, task.question);
    return json ? toJson(explanation) : diagnosis.formatExplanation(explanation);
  }
  if (context instanceof ServletContext) return toJson(createOpenApiDocument(context));
  throw new Error(`${job.entry} has a copy of webmvc of its own, as a bundle does. Name the file that tsc compiled.`);
}

function toJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
