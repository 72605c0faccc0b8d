export {
  DefaultMessageSourceResolvable,
  MessageSource,
  type MessageSourceResolvable,
  NoSuchMessageException,
} from './message-source';
