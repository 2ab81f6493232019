import { LIMITS, mebibytes } from '../../../data-schemas/limits.ts';
import { InputError } from '../../errors.ts';
import { warning } from '../../warnings/warning.ts';
import type { Source } from '../source.ts';
import { decodeText } from '../text.ts';
import { damaged, type Opening } from './sheet.ts';

export async function* gunzipped(source: Source): AsyncGenerator<Uint8Array> {
  const [{ Readable }, { createGunzip }] = await Promise.all([import('node:stream'), import('node:zlib')]);
  const gunzip = createGunzip({ chunkSize: 1 << 17 });
  const packed = Readable.from(source.chunks(), { highWaterMark: 1 });
  packed.on('error', (error) => gunzip.destroy(error)).pipe(gunzip);
  let size = 0;
  try {
    for await (const chunk of gunzip) {
      size += chunk.length;
      // Real tables shrink far less than this.
      if (size > Math.min(LIMITS.unpackedBytes, 2 ** 26 + 200 * source.size)) {
        const most = `${mebibytes(LIMITS.unpackedBytes)} or 200 times its size`;
        throw InputError.at({ file: source.name }, `unpacks to more than ${most}. Split it, or leave it unpacked.`);
      }
      yield chunk;
    }
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? damaged(source.name, 'gzip') : error;
  } finally {
    packed.destroy();
  }
}

/** A text file, which can be read from its start any number of times. */
export type TextFile = () => AsyncIterable<string>;

export function textFile({ source, format, warnings }: Opening, packed: boolean): TextFile {
  // The file may be read several times, and the set keeps this one object once.
  const guessed = warning('encoding_assumed', {});
  const onGuess = (): unknown => warnings.add(guessed);
  return () =>
    decodeText(source.name, packed ? gunzipped(source) : source.chunks(), { encoding: format.encoding, onGuess });
}

export function checkRowLength(file: string, line: number, unfinished: string): void {
  if (unfinished.length <= LIMITS.rowCharacters) return;
  throw InputError.at(
    { file, line },
    `starts a row of more than ${LIMITS.rowCharacters} characters. Shorten its fields, or close its quote.`,
  );
}
