import { BindingResult, type View } from 'webmvc';
import { writeJson } from './json';

/** Prints its name and the model, less the binding results. */
export function modelView(name: string): View {
  return {
    render(model, _request, response) {
      const shown = Object.entries(model).filter(([, value]) => !(value instanceof BindingResult));
      writeJson(response, { view: name, model: Object.fromEntries(shown) });
    },
  };
}
