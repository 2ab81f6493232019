// The package's public API. Whatever is exported here must keep working in every later release.

export type { CheckedOffer, CheckResult } from '../data-schemas/check-result.ts';
export type { PredictedOffer, PredictResult } from '../data-schemas/predict-result.ts';
export type { Problem } from '../data-schemas/problem.ts';
export type { NamedPackage, RunResult } from '../data-schemas/run-result.ts';
export { InputError } from '../shared/errors.ts';
export { type BacktestResult, backtest } from './api/backtest.ts';
export { check } from './api/check.ts';
export { type CompeteOptions, type CompeteResult, compete } from './api/compete.ts';
export { type EraseOptions, type EraseResult, erase } from './api/erase.ts';
export { type FitOptions, type FitResult, fit } from './api/fit.ts';
export { type InitOptions, type InitResult, init } from './api/init.ts';
export { type OptimizeOptions, type OptimizeResult, optimize } from './api/optimize.ts';
export type { RunOptions } from './api/options.ts';
export { predict } from './api/predict.ts';
export { type ReportOptions, type ReportResult, report } from './api/report.ts';
export { run } from './api/run.ts';
export { type SheetsOptions, type SheetsResult, sheets } from './api/sheets.ts';
export { type SimulateOptions, type SimulateResult, simulate } from './api/simulate.ts';
export { type SurveyOptions, type SurveyResult, survey } from './api/survey.ts';
