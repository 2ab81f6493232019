import { html, type Markup } from '../report/markup.ts';

/** What a sheet adds to the report's style. */
export const SHEET_STYLE: Markup = html`<style>
  body { font-size: 16px }
  [hidden], #memo { display: none !important }
  h2 { margin-top: 22px }
  h3 { margin-top: 18px }
  .desk { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr)); gap: 0 40px; align-items: start }
  .desk > * { min-width: 0 }
  .packages td, .packages thead th + th { text-align: right }
  .packages th { overflow-wrap: anywhere }
  .packages th small { display: block }
  .packages tbody th { vertical-align: top }
  .package li { font-size: .93em }
  .points { margin: 6px 0; padding-left: 20px }
  .boxes { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 0 16px; align-items: start }
  .box { margin: 8px 0; min-width: 0 }
  .box label { display: block; font-size: .93em }
  .box input, .box select, .box textarea { width: 100%; min-height: 44px; padding: 6px 10px; border: 1px solid #6b7684;
    border-radius: 6px; background: #fff; color: inherit; font: inherit }
  .box [aria-invalid=true] { border: 2px solid var(--warn) }
  .box .problem { display: block; margin: 0; color: var(--warn); font-size: .87em }
  .switch { min-height: 44px; gap: 10px }
  .switch input { flex: none; width: 22px; height: 22px; margin: 0 }
  button { min-height: 44px; margin: 2px 8px 2px 0; padding: 6px 14px; border: 1px solid var(--blue); border-radius: 6px;
    background: #fff; color: var(--blue) }
  .judged { margin: 10px 0; padding: 6px 14px; border-left: 6px solid #6b7684; background: #f4f6f8 }
  .judged.within { border-color: #1d6b3a; background: #edf7f0 }
  .judged.approval { border-color: var(--warn); background: #fff5e6 }
  .judged.outside { border-color: #a01818; background: #fdeeee }
  .way { padding: 2px 0 6px; border-bottom: 1px solid var(--rule) }
  .way p, .way .package { margin: 6px 0 }
  @media screen { .job-card.other { display: none } }
  @media print {
    body { font-size: 9pt }
    #picker, #draft, body:has(#memo > *) > :not(main), main:has(#memo > *) > :not(#memo) { display: none }
    #memo:has(*) { display: block !important; overflow-wrap: anywhere }
    #memo h2 { margin-top: 0; font-size: 1.7em }
    #memo h3 { margin: 10px 0 2px }
    #memo p, #memo .judged { margin: 4px 0 }
    #memo th small { display: inline }
    #memo .line { min-height: 2em; border-bottom: 1px solid }
    .job-card { break-inside: avoid }
  }
</style>`;
