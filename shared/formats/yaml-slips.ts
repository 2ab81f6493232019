import * as YAML from 'yaml';

// The slips that come with YAML that was pasted from a page or a chat. The parser reports only what follows from them.

export interface Slip {
  offset: number;
  message: string;
}

const ODD_SPACE = '[\\u00a0\\u2000-\\u200b\\u202f\\u205f\\u3000]';
/** Where YAML needs a plain space: in the indentation, after a dash or a key's colon, and after a number. */
const MISPLACED_SPACE = new RegExp(
  `^[ \\t]*(?:- +)*(?:-|[^\\s#"'][^:#\\n]*: *|(?:"[^"\\n]*"|'[^'\\n]*'): *)?${ODD_SPACE}|[{,] *[\\w-]+:${ODD_SPACE}|[{[,] *${ODD_SPACE}|\\d${ODD_SPACE}(?=\\s*$)`,
  'gm',
);

const SPACE_NAMES: Record<string, string | undefined> = {
  '\u00a0': 'a no-break space',
  '\u202f': 'a narrow no-break space',
  '\u200b': 'a zero-width space',
  '\u3000': 'a full-width space',
};

/** The start and end of each comment, and of each scalar in quotes or in a block, where any character may stand. */
function freeText(text: string): [number, number][] {
  const ranges: [number, number][] = [];
  let [at, inBlock, isScalar] = [0, false, false];
  for (const lexeme of new YAML.Lexer().lex(text)) {
    // The lexer announces a plain or block scalar, and the start of a document, by marks that are not in the text.
    if (!isScalar && ['\x02', '\x18', '\x1f'].includes(lexeme)) {
      isScalar = lexeme === '\x1f';
      continue;
    }
    if (isScalar ? inBlock : /^["'#]/.test(lexeme)) ranges.push([at, at + lexeme.length]);
    inBlock = !isScalar && (inBlock || /^[|>]/.test(lexeme));
    isScalar = false;
    at += lexeme.length;
  }
  return ranges;
}

/** Code fences, and odd spaces where a plain one belongs. Either may leave a file that parses, but to other keys. */
export function findSlips(text: string): Slip[] {
  const slips: Slip[] = [];
  for (const { index } of text.matchAll(/^ *(?:```|~~~)/gm))
    slips.push({ offset: index, message: 'This line is a code fence, pasted with the YAML. Delete it.' });
  const hasOddSpace = new RegExp(ODD_SPACE).test(text);
  for (const { index, 0: found } of hasOddSpace ? text.matchAll(MISPLACED_SPACE) : []) {
    const offset = index + found.length - 1;
    const code = text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, '0');
    const name = SPACE_NAMES[text[offset]] ?? 'a typographic space';
    const remedy = text[offset] === '\u200b' ? 'Delete it.' : 'Type a plain space.';
    slips.push({ offset, message: `Here is ${name} (U+${code}), which YAML takes for a letter. ${remedy}` });
  }
  if (slips.length === 0) return slips;
  const free = freeText(text);
  let next = 0;
  return slips
    .sort((a, b) => a.offset - b.offset)
    .filter(({ offset }) => {
      while (next < free.length && free[next][1] <= offset) next++;
      return !(next < free.length && free[next][0] <= offset);
    });
}

export function isIndentation(text: string, offset: number): boolean {
  return /^[ \t]*$/.test(text.slice(text.lastIndexOf('\n', offset) + 1, offset));
}

/** The lines that are indented with a tab. JSON allows them, so they are the cause only of a file that does not parse. */
export function findTabs(text: string): Slip[] {
  return [...text.matchAll(/^ *\t(?=[ \t]*[^\s#])/gm)].map(({ index, 0: found }) => ({
    offset: index + found.length - 1,
    message: 'This line is indented with a tab. Indent with spaces.',
  }));
}

const LAYOUT = 'Line it up with its neighbours, and put quotes around text that holds ": ".';

const EXPLANATIONS: Partial<Record<YAML.ErrorCode, string>> = {
  DUPLICATE_KEY: 'This key is given twice. Remove one of the two.',
  MULTIPLE_DOCS: 'A second document starts here. Keep one document in each file.',
  TAB_AS_INDENT: 'This line is indented with a tab. Indent with spaces.',
  BLOCK_AS_IMPLICIT_KEY: `A key stands inside another key's value here. ${LAYOUT}`,
  MULTILINE_IMPLICIT_KEY: `A key runs over several lines here. Put a colon and a space after it. ${LAYOUT}`,
  BAD_DQ_ESCAPE: 'A backslash in double quotes starts an escape. Use single quotes, or a forward slash in a path.',
  BAD_SCALAR_START: 'Text cannot start with this character. Put quotes around it.',
};

/** A syntax error in the user's words. The parser's own sentence serves where it is plain enough. */
export function explainSyntax({ code, message }: YAML.YAMLError): string {
  return (
    EXPLANATIONS[code] ?? `${message.replace(/; please use.*/, '')}. Check the indentation, quotes and brackets here.`
  );
}
