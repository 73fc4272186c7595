export { ConfigurationError, InputError } from '../errors.js';
export type { Loader, MessageTree } from './loaders.js';
export type { MessageParameters } from './parameters.js';
export { MessageTranslator, type MessageTranslatorOptions, MissingMessageError } from './translator.js';
