import { expect, test } from 'vitest';
import * as YAML from 'yaml';
import { parseWithinDepth } from '../../../shared/formats/yaml-parse.ts';
import { randomStream } from '../../../shared/model/numerics/random.ts';

const profile = Object.fromEntries(Array.from({ length: 10 }, (_, k) => [`competency_${k}`, k / 4]));
const candidates = ['a', 'b', 'c'].map((id) => ({ id, profile, notes: ['one\ntwo', null, id] }));
const flow = JSON.stringify(profile).replace(/[:,]/g, '$& ');

const FORMS = {
  'block YAML': YAML.stringify({ candidates, target: 'a' }),
  JSON: JSON.stringify({ candidates, target: 'a' }, null, 1),
  'flow YAML with comments': `candidates:\n  - &a ${flow} # one\n  # two\n  - {<<: *a, id: b}\n\n  - [${flow}, x: 1]\nall: [${flow} , ${flow}]\n`,
};

/** Every node with its place, and every error. */
function outline(document) {
  const nodes = [];
  YAML.visit(document, { Node: (key, node) => void nodes.push([key, node.range, node.source, node.anchor]) });
  return JSON.stringify([nodes, document.errors.map(({ code, pos }) => [code, pos])]);
}

test.for(Object.keys(FORMS))('long entries in %s parse as the library parses them, even when mistyped', (form) => {
  const random = randomStream(form);
  const marks = ['', ' ', '\n', ',', ': ', '- ', ' #', '"', '[', ']', '{', '}', '? ', '\t'];
  for (let trial = 0; trial < 50; trial++) {
    const at = Math.floor(random() * FORMS[form].length);
    const mark = marks[Math.floor(random() * marks.length)];
    const text = trial === 0 ? FORMS[form] : FORMS[form].slice(0, at) + mark + FORMS[form].slice(at + 1);
    const plain = YAML.parseDocument(text, { stringKeys: true, merge: true, logLevel: 'error' });
    expect(outline(parseWithinDepth(text)), text).toBe(outline(plain));
  }
});
