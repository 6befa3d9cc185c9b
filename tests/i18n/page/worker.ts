import { readAll } from './read.ts';

readAll().then(postMessage);
