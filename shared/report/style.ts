import { html, type Markup } from './markup.ts';

/** Shows each row of some tables as a block of labelled cells. */
const stacked = (table: string): Markup => html`
  ${table}, ${table} tbody, ${table} tfoot { display: block }
  ${table} thead { display: none }
  ${table} tr { display: flex; flex-wrap: wrap; gap: 2px 18px; padding: 8px 0; border-bottom: 1px solid var(--rule) }
  ${table} td { padding: 0; border: 0; text-align: left }
  ${table} td:not(.figure) { width: 100% }
  ${table} td:first-child { font-weight: 600 }
  ${table} td[data-head]::before { content: attr(data-head); display: block; color: var(--soft); font-size: .85em; font-weight: 400 }`;

export const STYLE: Markup = html`<style>
  :root { color-scheme: light; --soft: #4a5563; --rule: #dde2e8; --blue: #1f5c99; --warn: #8a3f00 }
  * { box-sizing: border-box }
  body { max-width: 1080px; margin: 0 auto; padding: 28px 24px; background: #fff; color: #1c2530;
    font: 15px/1.5 system-ui, sans-serif; overflow-wrap: break-word }
  bdi { overflow-wrap: anywhere }
  h1 { margin: 0; font-size: 1.8em; line-height: 1.2 }
  h2 { margin: 36px 0 12px; padding-bottom: 4px; border-bottom: 2px solid; font-size: 1.3em }
  #summary h2 { margin: 20px 0 6px }
  h3 { margin: 24px 0 6px; font-size: 1.15em }
  summary h3 { display: inline; margin-right: 8px }
  h4, .title { margin: 0 0 4px; font-size: 1em; font-weight: 700 }
  p { margin: 8px 0 }
  a { color: var(--blue) }
  b { font-weight: 600 }
  nav { display: flex; flex-wrap: wrap; gap: 2px 20px }
  .note, figcaption, small, dt, th, footer { color: var(--soft); font-size: .87em; font-weight: 400 }
  footer { margin-top: 36px }
  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }

  .package { display: flex; flex-wrap: wrap; gap: 6px; margin: 10px 0; padding: 0; list-style: none }
  .package li { padding: 4px 12px; border: 1px solid #b7cde3; border-radius: 5px; background: #edf4fb; font-size: 1.05em }
  .figures { display: flex; flex-wrap: wrap; gap: 6px 40px; margin: 12px 0 }
  dd { margin: 0; font-size: 1.3em; font-weight: 600; line-height: 1.3 }
  dd small { font-size: .65em }
  .totals { gap: 10px; margin: 18px 0 0 }
  .totals > div { flex: 1 1 180px; padding: 10px 14px; border: 1px solid #b9c2cd; border-radius: 8px }
  .totals > div:last-child { flex: 4 1 300px }
  .totals dd.note { margin-top: 3px }
  #comparison { margin-top: 18px; padding: 8px 16px; border: 1px solid #b7cde3; border-radius: 8px; background: #f5f9fd }
  #comparison p { margin: 4px 0 }
  .verdict { font-size: 1.3em; font-weight: 600; line-height: 1.3 }
  body:not(:has(#trying:not([hidden]))) .if-tried, .role:not(.tried) .if-tried { display: none }
  .warnings { margin: 8px 0; padding: 0; list-style: none }
  .warnings li { margin: 6px 0; padding: 5px 12px; border-left: 4px solid var(--warn); background: #fff5e6; font-size: .93em }
  .warnings p { margin: 2px 0 }
  .warnings.notes li { border-color: #b9c2cd; background: #f4f6f8 }
  .over { color: var(--warn) }
  .flag { padding: 0 5px; border: 1px solid; border-radius: 4px; color: var(--warn); font-size: .8rem; white-space: nowrap }

  input, select, button { font: inherit; accent-color: var(--blue) }
  button { cursor: pointer }
  fieldset, .filter { display: flex; flex-wrap: wrap; gap: 8px 16px; align-items: center; min-width: 0; font-size: .93em }
  fieldset { margin: 0; padding: 4px 14px 10px; border: 1px solid var(--rule); border-radius: 8px }
  legend { padding: 0 6px; font-weight: 600 }
  label { display: flex; gap: 6px; align-items: center }
  .salary { display: flex; flex: 1 1 100%; flex-wrap: wrap; gap: 4px 16px }
  .slider { display: flex; flex: 1 1 220px; gap: 6px; align-items: center }
  .slider input { flex: 1; min-width: 0; height: 28px }
  .choice, .choice select { min-width: 0; max-width: 100% }
  .box { display: flex; flex-wrap: wrap; gap: 0 8px; align-items: center }
  .problem { color: var(--warn); font-weight: 600 }
  .outcome { flex-basis: 100%; margin: 0 }
  input[type=search] { width: 15em }
  .box input { flex: none; width: 6.5em }
  input[aria-invalid=true] { border: 2px solid var(--warn) }
  th button { padding: 0; border: 0; background: none; color: inherit; text-align: inherit }
  th[aria-sort=ascending] button::after { content: ' ↑' }
  th[aria-sort=descending] button::after { content: ' ↓' }
  .filter { margin: 8px 0 }
  .rest button { margin: 2px 0 2px 6px; padding: 3px 10px }
  .tried .as-run { display: none }
  #trying { position: fixed; z-index: 1; inset: auto 0 0; padding: 10px 16px; border-top: 2px solid var(--warn); background: #fff5e6; text-align: center }
  html { scroll-padding: 56px 0 96px }
  body:has(#trying:not([hidden])) footer { margin-bottom: 80px }

  details { margin: 8px 0 }
  summary { padding: 4px 0; cursor: pointer }
  .role { margin: 0; padding: 4px 0; border-bottom: 1px solid var(--rule) }
  .role[open] { padding: 12px 0 18px }
  .panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); gap: 0 32px }
  #history .panels { grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)) }
  figure { margin: 12px 0; min-width: 0 }
  figcaption { margin-top: 4px }
  .chart { display: block; width: 100%; max-width: 440px; height: auto; font-size: 12px; text-anchor: middle; fill: var(--soft) }
  .chart path { fill: none }
  .chart .end { text-anchor: end }
  .chart .grid { stroke: var(--rule) }
  .chart .band { fill: var(--blue); opacity: .16 }
  .chart .line { stroke: var(--blue); stroke-width: 2 }
  .chart .whisker { stroke: var(--blue); opacity: .55 }
  .chart .rule, .chart .guide { stroke: #7b8794; stroke-dasharray: 3 3 }
  .chart .dot { fill: var(--blue) }
  .chart .mark, .chart .name { fill: #1c2530; font-weight: 600; stroke: #fff; stroke-width: 3; paint-order: stroke }
  .chart .trial { fill: #b4540a }
  .bar { width: clamp(48px, 11vw, 130px); height: 11px; margin-right: 4px; background: #eef1f5; fill: var(--blue) }

  table { width: 100%; margin: 4px 0; border-collapse: collapse; font-size: .93em; font-variant-numeric: tabular-nums }
  th, td { padding: 5px 14px 5px 0; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top }
  th { font-size: .93em; font-weight: 600; vertical-align: bottom }
  th:last-child, td:last-child { padding-right: 0 }
  .figure { text-align: right }
  td.figure, td:has(.bar) { white-space: nowrap }
  .stacks td:first-child { min-width: 9em }
  #list td { line-height: 1.35 }
  #list td:nth-child(2) { min-width: 14em }
  .job { display: block }
  .marked { font-weight: 600 }
  .narrow { max-width: 460px }

  @media screen { .filtered { display: none !important } .flags { white-space: normal } }
  @media screen and (max-width: 760px) {
    body { padding: 18px 14px }
    .offer .figures { display: grid; grid-template-columns: 1fr 1fr; gap: 6px 12px }
    dd { font-size: 1.2em }
  }
  @media screen and (max-width: 860px) {
    ${stacked('.stacks')}
    #list thead:has(button) { display: block }
    #list thead tr::before { content: 'Sort by'; color: var(--soft); font-size: .93em }
    #list th { padding: 0; border: 0; color: var(--blue) }
    #list td:nth-child(2)::before { display: none }
    #list td.figure { width: calc(50% - 9px); white-space: normal }
  }
  @media print, (max-width: 1060px) { ${stacked('.wide')} }

  @page { margin: 11mm 14mm }
  @media print {
    html { font-size: 9pt }
    body { max-width: none; padding: 0; font-size: 9pt; line-height: 1.35; print-color-adjust: exact }
    nav, form, .filter, .rest:has(button), #trying button { display: none }
    #trying { position: static; padding: 4px; border: 2px solid var(--warn) }
    details::details-content { content-visibility: visible }
    a { color: inherit; text-decoration: none }
    summary { list-style: none }
    #summary { break-after: page; font-size: 8pt }
    #summary h2 { margin: 10px 0 4px }
    #list td { line-height: 1.25 }
    #list td:first-child { width: 30% }
    #list td:nth-child(2) { width: 24% }
    #list .flag { border: 0; padding: 0 0 0 4px; font-size: 1em }
    .job { display: inline }
    .job:has(bdi:not(:empty))::before { content: '· ' }
    #appendix { break-before: page }
    h2 { margin-top: 18px }
    h2, h3, h4, .title, summary { break-after: avoid }
    .role, figure, tr, li { break-inside: avoid }
    #comparison { margin-top: 6px; padding: 2px 10px }
    #comparison p { margin: 2px 0 }
    .verdict { font-size: 1.2em }
    .totals { flex-wrap: nowrap; margin-top: 8px }
    .totals > div { flex-basis: 110px; padding: 6px 8px }
    .warnings li { margin: 3px 0; padding: 2px 8px }
    th, td { padding: 2px 10px 2px 0 }
    .panels, #history .panels { grid-template-columns: 1fr 1fr; gap: 0 18px }
    .chart { max-width: 270px }
    .role[open], .role { padding: 4px 0 }
    .package, .figures, figure { margin: 5px 0 }
    .package li { padding: 1px 8px }
    .bar { width: 70px }
  }
</style>`;
