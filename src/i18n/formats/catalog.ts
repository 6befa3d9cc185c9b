// What every reader takes and gives.

export interface CatalogFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** From the locale's name, or empty. It serves a file that declares no encoding and is not UTF-8. */
  readonly codeset: string;
}

export type MessageSets = Map<number, Map<number, string>>;

/** A .msg or .cat file has `sets`; a .po or .mo file has `byText`. */
export interface Catalog {
  readonly sets?: MessageSets;
  readonly byText?: (text: string, context?: string, count?: bigint) => string | undefined;
}

export function messagesOf(sets: MessageSets, set: number): Map<number, string> {
  const messages = sets.get(set) ?? new Map<number, string>();
  sets.set(set, messages);
  return messages;
}
