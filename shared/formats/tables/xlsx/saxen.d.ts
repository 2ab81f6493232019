// The part of saxen that xml.ts uses. The package has no types of its own.
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', handler: (name: string, attributes: () => Record<string, string> | false) => void): void;
    on(event: 'closeTag' | 'text' | 'cdata', handler: (value: string) => void): void;
    on(event: 'error', handler: (error: Error) => void): void;
    parse(xml: string): void;
  }
}
