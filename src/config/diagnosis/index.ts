// Loaded on demand, by the `webmvc` command and in development mode.
export { explain } from './explain';
export { explainFailure } from './failures';
export { formatExplanation, formatRoutes } from './format';
export { listRoutes } from './route-list';
