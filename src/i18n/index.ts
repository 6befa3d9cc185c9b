// The `valarray/i18n` entry point. It imports nothing of the array code.
export { hasFacet, Locale, useFacet } from './locale.ts';
export type { LocaleLike } from './locale-name.ts';
export { Messages, MessagesByName, type MessagesOptions } from './messages.ts';
export type { ErrorCode } from './texts/text.ts';
export { ValarrayError } from './valarray-error.ts';
