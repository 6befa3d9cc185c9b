import { configure, Valarray } from 'valarray';

function message(): string {
  try {
    return `no error, but ${Valarray.of(1, 2).add(Valarray.of(1, 2, 3)).size} elements`;
  } catch (error) {
    return (error as Error).message;
  }
}

const english = message();
await configure({ locale: 'ja-JP' });
Object.assign(globalThis, { results: [english, message()] });
