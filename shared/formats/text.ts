import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { InputError } from '../errors.ts';

export interface Decoding {
  /** For a file that is not UTF-8 or UTF-16. */
  encoding?: string;
  /** Told when such a file is taken as Windows-1252. */
  onGuess?: () => void;
}

/** UTF-16 shows in its byte-order mark, or else in the zero half of each Latin letter. */
function wideEncoding(start: Uint8Array): string | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  if (start[0] > 0 && start[1] === 0 && start[3] === 0) return 'utf-16le';
  return start[0] === 0 && start[1] > 0 && start[2] === 0 ? 'utf-16be' : undefined;
}

export function newlinesIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

const SAMPLE = 1 << 16;
/** Text comes in pieces small enough that the rows cut from one stay in the processor's cache and die young. */
const PIECE = 1 << 15;

/** Windows-1252 can pass for UTF-8 by chance, as É’ does, so most of the sample must agree with its first character. */
function seemsUtf8(sample: Buffer): boolean {
  if (![2, 3, 4].some((length) => isUtf8(sample.subarray(0, length)))) return false;
  const text = sample.toString();
  const beyondAscii = text.match(/\P{ASCII}/gu) ?? [];
  const unreadable = beyondAscii.filter((character) => character === '\ufffd').length;
  return text[0] === '\ufeff' || isUtf8(sample) || 2 * unreadable <= beyondAscii.length;
}

/** A sample from the first byte beyond ASCII settles the encoding, so the way that a file is cut into chunks never does. */
async function* decoded(
  file: string,
  chunks: AsyncIterable<Uint8Array>,
  { encoding, onGuess }: Decoding,
): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let held: Buffer = Buffer.alloc(0);
  let begun = false;
  let line = 1;
  const decode = (last: boolean): string => {
    if (!decoder) {
      if (!last && held.length < 4) return '';
      let name = begun ? undefined : wideEncoding(held);
      begun = true;
      if (!name && !isAscii(held)) {
        const at = held.findIndex((byte) => byte > 127);
        if (!last && held.length < at + SAMPLE) return '';
        const valid = seemsUtf8(held.subarray(at, at + SAMPLE));
        name = valid ? 'utf-8' : (encoding ?? 'windows-1252');
        if (!valid && !encoding) onGuess?.();
      }
      if (name) decoder = new TextDecoder(name, { fatal: true, ignoreBOM: true });
    }
    const bytes = held;
    held = Buffer.alloc(0);
    try {
      // Always as a stream: otherwise Node 20 reads Windows-1252 as Latin-1.
      return decoder
        ? decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : '')
        : bytes.toString('latin1');
    } catch {
      const loose = new TextDecoder(decoder?.encoding).decode(bytes);
      const place = { file, line: line + newlinesIn(loose.slice(0, Math.max(0, loose.indexOf('\ufffd', 3)))) };
      throw InputError.at(
        place,
        `starts as ${decoder?.encoding} and is something else here. Save the whole file as UTF-8.`,
      );
    }
  };
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      const piece = Buffer.from(chunk.buffer, chunk.byteOffset + at, Math.min(PIECE, chunk.length - at));
      held = held.length === 0 ? piece : Buffer.concat([held, piece]);
      const text = decode(false);
      line += newlinesIn(text);
      yield text;
    }
  }
  yield decode(true);
}

/** The text of a file, piece by piece, with `\n` for every line end. */
export async function* decodeText(
  file: string,
  chunks: AsyncIterable<Uint8Array>,
  decoding: Decoding = {},
): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const marked of decoded(file, chunks, decoding)) {
    // Files that were joined end to end have a byte-order mark at each join.
    const piece = marked.replaceAll('\ufeff', '');
    if (piece === '') continue;
    const text = afterReturn && piece[0] === '\n' ? piece.slice(1) : piece;
    afterReturn = piece.endsWith('\r');
    yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}
