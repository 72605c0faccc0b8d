export { SessionFlashMapManager } from './session-flash-map-manager';
