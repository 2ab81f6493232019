import { describe, expect, test } from 'vitest';
import { captureStack } from '../../scripts/release/stack.ts';
import { RELEASES } from '../support/releases.ts';

const only = (today, released) => Object.fromEntries(Object.keys(released).map((name) => [name, today[name]]));

describe.each(RELEASES)('a stack that $version deployed', ({ usage, contract }) => {
  test.each(Object.entries(usage.stacks))('with %s keeps its stateful resources and its outputs', (name, options) => {
    const [released, today] = [contract('stacks')[name], captureStack('.', options)];
    expect(Object.values(released.resources).map(({ Type }) => Type)).toContain('AWS::S3::Bucket');
    expect(only(today.resources, released.resources)).toEqual(released.resources);
    expect(only(today.outputs, released.outputs)).toEqual(released.outputs);
  });
});
