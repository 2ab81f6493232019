import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { toArrow } from '../../../shared/formats/write-arrow.ts';
import { randomStream } from '../../../shared/model/numerics/random.ts';

const VALUES = {
  text: ['', 'a', 'Zürich', '東京 😀'],
  number: [0, -1.5, 1e300],
  integer: [0, -7, 2 ** 31 - 1],
  boolean: [true, false],
  timestamp: ['1970-01-01T00:00:00.000Z', '1969-07-20T20:17:40.000Z', '2026-03-01T12:00:00.123Z'],
  text_list: [[], ['é'], ['a', '', 'a']],
};

test("Arrow's own reader finds every type of column as it was written, with any share of nulls", () => {
  const types = Object.keys(VALUES);
  const columns = Object.fromEntries(types.map((type) => [type, { type, nullable: true }]));
  for (let seed = 0; seed < 90; seed++) {
    const random = randomStream('arrow', seed);
    const draw = (values) => (random() < (seed % 3) / 2 ? null : values[Math.floor(random() * values.length)]);
    const rows = Array.from({ length: seed }, () =>
      Object.fromEntries(types.map((type) => [type, draw(VALUES[type])])),
    );
    const read = [...tableFromIPC(toArrow({ columns }, rows))].map(({ timestamp, text_list, ...rest }) => ({
      ...rest,
      timestamp: timestamp === null ? null : new Date(timestamp).toISOString(),
      text_list: text_list && [...text_list],
    }));
    expect(read).toEqual(rows);
  }
});
