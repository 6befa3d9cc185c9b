// Derives every constant of the math functions, and writes both constants.ts under src/operators: `npx tsx scripts/coefficients.ts`.
import { writeFileSync } from 'node:fs';
import { doubleConstantsSource } from './coefficients/double-source.ts';
import { constantsSource } from './coefficients/source.ts';

writeFileSync(new URL('../src/operators/math/constants.ts', import.meta.url), constantsSource());
writeFileSync(new URL('../src/operators/doubles/constants.ts', import.meta.url), doubleConstantsSource());
