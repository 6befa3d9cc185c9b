// gencat's .msg sources, as POSIX defines them, with glibc's symbolic names and `$ codeset=`.
import { catalogFailure, show } from '../catalog-errors.ts';
import { type Catalog, type CatalogFile, type MessageSets, messagesOf } from './catalog.ts';
import { SourceText } from './source-text.ts';

const CODESET = /^\$[ \t]+codeset[ \t]*=[ \t]*"?([\w.:-]+)/m;
const DIRECTIVE = /^\$(set|delset|quote)(?:[ \t]+(\S*)|$)/;
const COMMENT_OR_BLANK = /^(?:\$(?:\s|$)|\s*$)/;
const MESSAGE = /^(\d+|[A-Za-z_]\w*)([ \t]|$)/;
/** Blanks that an editor left after a line's last backslash, seen by a next line that is no numbered message. */
const BROKEN_CONTINUATION = /(?<!\\)\\[ \t]+\n[ \t]*[^\s\d$]/y;
const BYTE_ESCAPE = /\\([0-3][0-7]{2}|[0-7]{1,2})/y;
const LARGEST_NUMBER = 2 ** 31 - 1;

/** Numbers the sets of a file or the messages of a set. A new name takes the number after the highest so far. */
class Numbering {
  named: Map<string, number> | undefined;
  highest = 0;
}

class MsgReader {
  readonly sets: MessageSets = new Map();
  readonly #source: SourceText;
  readonly #setNumbers = new Numbering();
  readonly #messageNumbers = new Map<number, Numbering>();
  #set = 1;
  #quote = '';
  #hasNames = false;
  /** The offset of the current line. */
  #at = 0;

  constructor(source: SourceText) {
    this.#source = source;
    while (this.#at < source.text.length) {
      const end = source.scanTo('\n', this.#at);
      this.#readLine(source.text.slice(this.#at, end));
      this.#at = end + 1;
    }
  }

  #readLine(line: string): void {
    if (COMMENT_OR_BLANK.test(line)) return;
    const directive = DIRECTIVE.exec(line);
    if (directive) this.#readDirective(directive[1], directive[2] ?? '');
    else this.#readMessage(line);
  }

  #readDirective(name: string, argument: string): void {
    if (name === 'quote') this.#quote = argument.slice(0, 1);
    else if (!MESSAGE.test(argument)) throw this.#source.unexpected(this.#at, `$${name} 1`);
    else if (name === 'set') this.#set = this.#number(argument, this.#setNumbers);
    else this.sets.delete(this.#setNumbers.named?.get(argument) ?? Number(argument));
  }

  #readMessage(line: string): void {
    const [head, id, blank] = MESSAGE.exec(line) ?? [];
    if (!head) throw this.#source.unexpected(this.#at, '"1 …", $set, $delset, $quote, "$ …"');
    const numbering = this.#messageNumbers.get(this.#set) ?? new Numbering();
    this.#messageNumbers.set(this.#set, numbering);
    const number = this.#number(id, numbering);
    const messages = messagesOf(this.sets, this.#set);
    // A name is glibc's, and so is this refusal. It catches a line that lost its number or the backslash before it.
    if (this.#hasNames && messages.has(number)) throw this.#failure('catalogDuplicate', { id: show(id) });
    if (blank) messages.set(number, this.#text(this.#at + head.length, this.#at + line.length));
    else messages.delete(number);
  }

  #number(id: string, numbering: Numbering): number {
    const isName = !/^\d/.test(id);
    if (numbering.named?.has(id)) throw this.#failure('catalogDuplicate', { id: show(id) });
    const number = isName ? numbering.highest + 1 : Number(id);
    if (number < 1 || number > LARGEST_NUMBER) {
      throw this.#failure('catalogNumber', { number: show(id), limit: LARGEST_NUMBER });
    }
    if (isName) numbering.named = (numbering.named ?? new Map()).set(id, number);
    this.#hasNames ||= isName;
    numbering.highest = Math.max(numbering.highest, number);
    return number;
  }

  #text(start: number, end: number): string {
    const source = this.#source;
    let raw = source.text.slice(start, end);
    const lastBackslash = raw.lastIndexOf('\\');
    if (lastBackslash >= 0 && source.match(BROKEN_CONTINUATION, start + lastBackslash)) {
      throw catalogFailure('catalogContinuation', { where: source.where(start + lastBackslash) });
    }
    if (this.#quote && raw.trimStart().startsWith(this.#quote)) {
      const opening = start + raw.indexOf(this.#quote);
      const closing = source.scanTo(this.#quote, opening + 1);
      // What follows the closing quote is a comment, unless another quote shows that one went unescaped.
      if (closing >= end || source.text.slice(closing + 1, end).includes(this.#quote)) {
        throw this.#failure('catalogQuote', {});
      }
      raw = source.text.slice(opening + 1, closing);
    }
    return source.unescape(raw, start, BYTE_ESCAPE, (character) => character);
  }

  #failure(key: Parameters<typeof catalogFailure>[0], values: Record<string, unknown>): Error {
    return catalogFailure(key, { ...values, where: this.#source.where(this.#at) });
  }
}

export function readMsg(file: CatalogFile, rough: string): Catalog {
  return { sets: new MsgReader(new SourceText(file, CODESET.exec(rough)?.[1])).sets };
}
