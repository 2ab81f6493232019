import * as YAML from 'yaml';
import { LIMITS } from '../../data-schemas/limits.ts';
import { type FlatTree, flatten, unflatten } from './flat-tree.ts';

// The library makes a token of every comma and space in a file, and only then composes them into a document. The tokens
// take dozens of times the memory of the text, so those of each finished entry are flattened until they are composed.

/** The parser's stack holds the document, its root, a field such as the candidates, and then one entry of that field. */
const ENTRY_DEPTH = 3;

/** A shorter entry takes no less memory when it is flattened. */
const LEAST_CHARACTERS = 128;

/** Holds collections' items in flat form. The composer reads one entry after another, so only the latest stays whole. */
class FlatEntries {
  private latest?: { flat: FlatTree; items: unknown };

  keep(entry: { items: unknown }): void {
    const flat = flatten(entry.items);
    Object.defineProperty(entry, 'items', { get: () => this.itemsOf(flat) });
  }

  private itemsOf(flat: FlatTree): unknown {
    if (this.latest?.flat !== flat) this.latest = { flat, items: unflatten(flat) };
    return this.latest.items;
  }
}

/** The document, or where its nesting first goes too deep, which is found before anything recurses into it. */
export function parseWithinDepth(text: string): YAML.Document | number {
  const [parser, entries] = [new YAML.Parser(), new FlatEntries()];
  const tokens: YAML.CST.Token[] = [];
  for (const lexeme of new YAML.Lexer().lex(text)) {
    const entry = parser.stack.at(ENTRY_DEPTH);
    for (const token of parser.next(lexeme)) tokens.push(token);
    if (parser.stack.length > LIMITS.yamlDepth + 2) return parser.offset;
    const isFinished = parser.stack.at(ENTRY_DEPTH) !== entry;
    if (isFinished && YAML.CST.isCollection(entry) && parser.offset - entry.offset >= LEAST_CHARACTERS)
      entries.keep(entry);
  }
  const composer = new YAML.Composer({ stringKeys: true, merge: true, logLevel: 'error' });
  const [document, second] = composer.compose([...tokens, ...parser.end()], true, text.length);
  if (second)
    document.errors.push(
      new YAML.YAMLParseError(
        [second.range[0], second.range[1]],
        'MULTIPLE_DOCS',
        'Source contains multiple documents',
      ),
    );
  return document;
}
