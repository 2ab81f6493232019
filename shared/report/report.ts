import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Tables } from '../../data-schemas/tables.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { type FirstPage, firstPageOf } from '../results/first-page.ts';
import { describeAges, inputsChangedAt } from '../results/inputs-changed.ts';
import { counted, instant } from '../text/format.ts';
import { accountSection } from './account.ts';
import { acceptancePart, agreementPart, backtestPart, failuresPart, marketsPart, warningsPart } from './appendix.ts';
import { changesSection, groupChangesPart, type Previous } from './changes.ts';
import { spendSection } from './comparison.ts';
import { historySection } from './history.ts';
import { jobReviewSection } from './job-review.ts';
import { managersSection } from './managers.ts';
import { AS_RUN, type Content, html } from './markup.ts';
import { pageDataOf, pageRolesOf } from './page-data.ts';
import { PAGE_SCRIPT } from './page-script.ts';
import { pageShell } from './page-shell.ts';
import { checksSection, planSection } from './plan.ts';
import { type Role, rolesOf } from './role.ts';
import { detailsOf, detailsSection } from './role-details.ts';
import { listFits, roleList, summarySection } from './summary.ts';
import { worthSection } from './worth.ts';

export interface ReportedRun {
  tables: Tables;
  manifest: Manifest;
  /** Without it, requisitions have no live what-ifs. */
  model?: AcceptanceModel;
}

/** What the page and the workbook both make of a run's tables. */
export interface Overview {
  page: FirstPage;
  roles: Role[];
}

export function overviewOf(run: ReportedRun): Overview {
  const page = firstPageOf({ ...run, plan: run.model?.plan });
  return { page, roles: rolesOf(run.tables, page) };
}

type Part = [id: string, title: string, content: Content];

const present = (parts: Part[]): Part[] => parts.filter(([, , content]) => content);

/** The sections with figures of the open roles that a what-if does not change. */
const MARKED_AS_RUN = ['spend', 'plan', 'checks', 'jobs', 'worth', 'history', 'changes', 'appendix'];

/** A run as one page that loads nothing. Its script adds the what-ifs, sorting and filtering, and the rest of a long list of roles. */
export function reportOf(run: ReportedRun, { page, roles }: Overview, previous: Previous): string {
  const { tables, manifest, model } = run;
  const [{ run_id, product_version, seed }] = tables.runs;
  const inputsAt = inputsChangedAt(tables.runs[0]);
  const { currency } = page;
  const lines = roles.map(({ line }) => line);
  const [pageRoles, details] = [pageRolesOf(roles, tables, model?.plan), detailsOf(roles, currency)];
  const appendix = present([
    ['failures', 'Roles that failed', failuresPart(manifest)],
    ['warnings', 'All warnings, by what they could change', warningsPart(page.warnings, lines)],
    ['backtest', 'The backtest', backtestPart(tables.backtest)],
    ['acceptance', 'The model of acceptance', acceptancePart(tables.acceptance_model)],
    [
      'managers',
      'How managers choose',
      tables.calibrations.length > 0 && [managersSection(tables), groupChangesPart(previous, run)],
    ],
    ['agreement', 'How far interviewers agree', agreementPart(tables.interviewer_agreement)],
    ['markets', 'How each market was simulated', marketsPart(roles.flatMap(({ market }) => market ?? []))],
    ['data', 'The data', accountSection(manifest, tables)],
  ]);
  const sections = present([
    ['spend', 'What more or less pay would buy', spendSection(tables, page)],
    ['all-roles', 'Every role', !listFits(page) && roleList(lines, currency)],
    ['plan', 'The plan within the budget', planSection(tables, pageRoles, currency)],
    ['checks', 'Checks of pay', checksSection(pageRoles)],
    ['jobs', 'Jobs and bands', jobReviewSection(tables.job_review, currency)],
    ['worth', 'What each item is worth', worthSection(tables, lines, currency)],
    ['roles', 'Each role in detail', detailsSection(pageRoles, details, currency)],
    ['history', 'What the history says', historySection(tables, currency)],
    ['changes', 'Since the previous run', changesSection(previous, run)],
    [
      'appendix',
      'Appendix for analysts',
      appendix.map(([id, title, content]) => html`<section id="${id}"><h3>${title}</h3>${content}</section>`),
    ],
  ]);
  const failed = manifest.failed_markets.length;
  const body = html`<header>
        <h1>Offer report</h1>
        <p class="note">${counted(roles.length, 'role')}${failed > 0 && `, and ${failed} that failed`} · inputs as of ${[instant(inputsAt), ...describeAges(manifest, inputsAt)].join(' · ')}</p>
        <nav>${sections.map(([id, title]) => html`<a href="#${id}">${title}</a>`)}</nav>
      </header>
      <main>
        <section id="summary">${summarySection(page, lines, manifest)}</section>
        ${sections.map(([id, title, content]) => html`<section id="${id}"><h2>${title}</h2>${MARKED_AS_RUN.includes(id) && AS_RUN}${content}</section>`)}
      </main>
      <footer>qoffer does not decide whom to hire. A requisition’s package depends on its job and never on its finalists, and a market’s is
      fitted to its candidates. The checks of pay establish no legal compliance.<br>
      Run ${run_id} · seed ${`${seed}`} · qoffer ${product_version}</footer>`;
  return pageShell({
    title: `Offer report, ${instant(inputsAt)}`,
    body,
    script: roles.length > 0 && {
      source: PAGE_SCRIPT,
      dataId: 'page-data',
      data: pageDataOf(pageRoles, details, tables, model),
    },
  });
}
