import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { generatedFiles } from '../../scripts/generated.ts';
import { caseStudy, EXAMPLE } from '../support/files.ts';

test.for([...generatedFiles()])('%s is what npm run generate writes', ([path, text]) => {
  expect(readFileSync(path, 'utf8')).toBe(text);
});

test('the JSON Schemas take the examples and refuse what qoffer refuses', () => {
  const [market, settings] = ['market', 'settings'].map((name) =>
    new Ajv({ strict: false }).compile(JSON.parse(readFileSync(`data-schemas/json/${name}.schema.json`, 'utf8'))),
  );
  const example = (path) => parse(readFileSync(`${EXAMPLE}/inputs/${path}`, 'utf8'));
  expect([
    market(example('markets/data-engineer.yaml')),
    market(caseStudy()),
    settings(example('settings.yaml')),
  ]).toEqual([true, true, true]);
  expect(market(caseStudy({ budgt: 1 }))).toBe(false);
  expect(market(caseStudy({ items: { pay: { type: 'continuous', min: 0, cost: 1 } } }))).toBe(false);
  expect(settings({ weights: { skill: 'high' } })).toBe(false);
});
