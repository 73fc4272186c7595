export { ConfigurationError, InputError } from '../errors.js';
export type { Loader, MessageTree } from './message-tree.js';
export type { MessageParameters } from './parameters.js';
export {
  type BoundTranslator,
  MessageTranslator,
  type MessageTranslatorOptions,
  MissingMessageError,
} from './translator.js';
