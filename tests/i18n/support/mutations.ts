// Cuts and corruptions of a file, as fast-check draws them.
import fc from 'fast-check';

const TOKENS = [
  ...[
    '"',
    '\\',
    '\n',
    '\r',
    '\0',
    '\x04',
    '\xff\xfe',
    '\xef\xbb\xbf',
    '\xc3',
    '#',
    '#~',
    '$',
    '(',
    '?',
    '/0',
    '\\x',
    '\\377',
  ],
  ...[
    'msgid ',
    'msgstr[9] ',
    'msgctxt ',
    '$set ',
    '$delset ',
    '$quote ',
    'charset=',
    'UTF-16',
    'EUC-JP',
    '9'.repeat(30),
  ],
];
const WORDS = [0, 1, 2, 12, 28, 0xffff, 0x10001, 2 ** 24, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 2, 2 ** 32 - 1];

const mutation = fc.record({
  kind: fc.constantFrom('cut', 'byte', 'word', 'word', 'insert', 'remove', 'repeat'),
  at: fc.nat(),
  value: fc.nat(),
});

export const mutations = fc.array(mutation, { minLength: 1, maxLength: 4 });

type Mutation = typeof mutation extends fc.Arbitrary<infer Value> ? Value : never;

export function mutate(file: Buffer, { kind, at: anywhere, value }: Mutation): Buffer {
  const at = anywhere % (file.length + 1);
  const splice = (from: number, removed: number, added: Uint8Array): Buffer =>
    Buffer.concat([file.subarray(0, from), added, file.subarray(from + removed)]);
  if (kind === 'cut') return file.subarray(0, at);
  if (kind === 'byte') return splice(at, 1, Uint8Array.of(value));
  if (kind === 'insert') return splice(at, 0, Buffer.from(TOKENS[value % TOKENS.length], 'latin1'));
  if (kind === 'remove') return splice(at, value % 40, new Uint8Array());
  if (kind === 'repeat') return splice(at, 0, file.subarray(at, at + (value % 200)));
  const word = Buffer.from(Uint32Array.of(WORDS[(value >> 1) % WORDS.length]).buffer);
  return splice(at - (at % 4), 4, value % 2 ? word.swap32() : word);
}
