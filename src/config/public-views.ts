export {
  type RedirectViewControllerRegistration,
  type ViewControllerRegistration,
  ViewControllerRegistry,
} from './view-controller-registry';
export { type HandlebarsRegistration, ViewResolverRegistry } from './view-resolver-registry';
