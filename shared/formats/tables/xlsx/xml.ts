/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';

export type Attributes = Record<string, string | undefined>;

/** Elements are known by their local names, so any namespace prefix will do, and Strict Open XML reads the same. */
export interface XmlHandlers {
  open(name: string, attributes: () => Attributes): void;
  /** `text` is what stands between the last opening tag and this closing one. */
  close?(name: string, text: string): void;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** saxen's own decoder cuts a character beyond U+FFFF to 16 bits. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** A workbook writes the characters that XML cannot hold as _x000D_. */
export function decodeEscapes(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

export const isTrue = (flag: string | undefined): boolean => flag === '1' || flag === 'true';

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Throws if the XML is not well formed. */
export function walkXml(xml: string, { open, close }: XmlHandlers): void {
  const parser = new Parser();
  let text = '';
  parser.on('openTag', (name, attributes) => {
    text = '';
    open(localName(name), () => attributes() || {});
  });
  parser.on('text', (part) => {
    text += decodeEntities(part);
  });
  parser.on('cdata', (part) => {
    text += part;
  });
  parser.on('closeTag', (name) => close?.(localName(name), text));
  parser.on('error', (error) => {
    throw error;
  });
  parser.parse(xml.trim());
}

/** The attributes of every element of one name, decoded and without their prefixes. */
export function elementsNamed(xml: string, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  walkXml(xml, {
    open(name, attributes) {
      if (name !== wanted) return;
      const entries = Object.entries(attributes());
      found.push(Object.fromEntries(entries.map(([key, value = '']) => [localName(key), decodeEntities(value)])));
    },
  });
  return found;
}
