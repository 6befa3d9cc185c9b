// Files of a given size that cost a reader as much as they can for each byte.
import { words } from './layouts.ts';

const repeated =
  (head: string, unit: string, tail = '') =>
  (size: number) =>
    Buffer.from(head + unit.repeat(Math.floor((size - head.length - tail.length) / unit.length)) + tail, 'latin1');

const numbered = (line: (i: number) => string) => (size: number) => {
  const file = Buffer.alloc(size, '\n');
  for (let at = 0, i = 1; at < size - 64; i++) at += file.write(line(i), at);
  return file;
};

function table(header: (count: number) => number[], row: (i: number, count: number) => number[], rowSize: number) {
  return (size: number) => {
    const count = Math.floor((size - 64) / rowSize);
    const file = Buffer.alloc(size);
    let at = words(header(count)).copy(file);
    for (let i = 0; i < count; i++) for (const word of row(i, count)) at = file.writeUInt32BE(word, at);
    return file;
  };
}

const STRING = 'msgid "a"\nmsgstr "';

export const DENSE_FILES: Record<string, (size: number) => Buffer> = {
  '.po entries': numbered((i) => `msgid"${i.toString(36)}"msgstr"a"`),
  '.po escapes': repeated(STRING, '\\n', '"'),
  '.po escaped bytes': repeated(STRING, '\\7', '"'),
  '.po strings': repeated(STRING, 'a""', '"'),
  '.po header strings': repeated('msgid ""\nmsgstr "', '""', '"'),
  '.po comments': repeated('', '#\n'),
  '.po blanks': repeated('#\n', ' \n\t', 'x'),
  '.po carriage returns': repeated('#', '\r'),
  '.po unfinished headers': repeated('#\n', 'msgid ""\n'),
  '.po Latin-1': repeated(`msgid ""\nmsgstr "charset=latin1"\n${STRING}`, '\xe9', '"'),
  '.msg messages': numbered((i) => `${i} \n`),
  '.msg sets': numbered((i) => `$set ${i}\n1 \n`),
  '.msg names': numbered((i) => (i === 1 ? '$set 1\n' : `_${i.toString(36)} \n`)),
  '.msg continuations': repeated('1 ', '\\\n'),
  '.msg blanks': repeated('$', ' ', 'x'),
  '.mo rows': table(
    (count) => [0x950412de, 0, count, 28, 28, 0, 0],
    () => [1, 31],
    8,
  ),
  '.mo segments': table(
    () => [0x950412de, 1, 0, 0, 0, 0, 0, 1, 8, 1, 48, 48, 52, 0],
    () => [0, 0],
    8,
  ),
  'BSD .cat sets': (size) =>
    table(
      (count) => [0xff88ff89, count, size - 20, 0, 0],
      (i, count) => [i, count, 0],
      12,
    )(size),
};
