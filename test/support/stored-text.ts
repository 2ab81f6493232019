import { globSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { parquetReadObjects } from 'hyparquet';

/** What a stored file says once it is unpacked, after its own bytes. */
export async function unpacked(key, bytes) {
  const raw = Buffer.from(bytes).toString('latin1');
  if (key.endsWith('.xlsx')) return raw + Buffer.concat(Object.values(unzipSync(bytes))).toString();
  if (!key.endsWith('.parquet')) return raw;
  return raw + JSON.stringify(await parquetReadObjects({ file: new Uint8Array(bytes).buffer }));
}

/** The text of every file that runs have left in a folder. */
export async function storedText(folder) {
  const keys = globSync('{results,runs,reports,failures}/**', { cwd: folder }).filter((key) =>
    statSync(join(folder, key)).isFile(),
  );
  const texts = await Promise.all(keys.map((key) => unpacked(key, readFileSync(join(folder, key)))));
  return Object.fromEntries(keys.map((key, k) => [key, texts[k]]));
}
