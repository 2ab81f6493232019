import { html, type Markup } from '../report/markup.ts';
import { introductionOf, optionName, PROMPT, type Question, type Questionnaire, taskTable } from './questionnaire.ts';

const STYLE = html`body { font: 11pt/1.4 system-ui, sans-serif; max-width: 42em; margin: 2em auto; padding: 0 1em }
  article + article { break-before: page }
  section { break-inside: avoid }
  h1 { font-size: 1.4em }
  h2 { font-size: 1em; margin: 1.2em 0 0.3em }
  small { float: right; font-weight: normal; color: #555 }
  label { margin-right: 2em }`;

/** A page with one version of the questionnaire for each block. Each starts a new sheet of paper. */
export function printableOf(questionnaire: Questionnaire): string {
  const task = (question: Question, t: number): Markup => html`<section>
    <h2>${String(t + 1)}. ${PROMPT} <small>${question.code}</small></h2>
    ${taskTable(questionnaire, question)}
    <p>${question.options.map((_, option) => html`<label><input type="radio" name="${question.code}"> ${optionName(option)}</label>`)}</p>
    </section>`;
  const versions = questionnaire.blocks.map(
    (block, b) => html`<article>
      <h1>What matters to you in an offer? <small>Version ${String(b + 1)}</small></h1>
      <p>${introductionOf(questionnaire)} Please do not write your name.</p>
      ${block.map(task)}
      </article>`,
  );
  return html`<!doctype html>
    <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <title>What matters to you in an offer?</title><style>${STYLE}</style></head>
    <body>${versions}</body></html>
    `.source;
}
