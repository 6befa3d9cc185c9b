// Compiled against the installed declarations, and never run.
import { calc, configure, getDevice, type Scalar, slice, sub, Valarray } from 'valarray';
import { Messages } from 'valarray/i18n';

await configure({ backend: 'auto', device: await getDevice(), locale: 'de' });

const floats = Valarray.of(1, 2, 3);
const integers = Valarray.from(Int32Array.of(1, 2, 3));

export const mask: Valarray<'bool'> = sub(1, floats.view(slice(0, 2, 1))).gt(0);
export const total: Scalar<'int32'> = calc`${integers} * 2`.sum();
export const data: Int32Array = await integers.data();
export const text: string = new Messages().get(0, 1, 1, 'Hello');

// @ts-expect-error the operands' types differ
floats.add(integers);
// @ts-expect-error sin takes floats
integers.sin();
// @ts-expect-error a number is no array
export const wrong: Valarray = await floats.sum();
