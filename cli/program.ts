import { Command, Option } from 'commander';
import { LIMITS } from '../data-schemas/limits.ts';
import { PRODUCT_VERSION } from '../shared/version.ts';
import { anySharing, cellFlag, columnFlag, computing, listFlag, valuesFlag, wholeNumber, withJson } from './flags.ts';

const scenarios = wholeNumber(1, LIMITS.scenarios);

const COLUMN = [
  '--column <ours=theirs>',
  'read one of our columns from another header; repeatable',
  columnFlag,
] as const;

const IN_WORKSPACE = "A market inside a workspace's inputs/markets uses that workspace's settings and logs.";

/** The commands and their flags. Each command's code loads only when it runs. */
export function program(): Command {
  const qoffer = new Command('qoffer')
    .description('From hiring logs to a recommended offer package, with honest odds.')
    .version(PRODUCT_VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText(
      'after',
      '\nStart with: qoffer init demo && qoffer run demo\nExit status: 0 done, 2 bad input or usage, 1 anything else.',
    );
  const command = (usage: string, summary: string, ...notes: string[]): Command =>
    qoffer
      .command(usage)
      .description(summary)
      .addHelpText('after', `\n${notes.join('\n')}`);

  withJson(
    command(
      'init <dir>',
      'make a workspace from your exports or add to one, or make an example',
      'Example: qoffer init hiring --from exports/*.csv',
      'Example: qoffer init demo',
    ),
  )
    .option('--from <files...>', 'your exports, or a folder of them: it sorts them and writes their settings')
    .option('--keep-existing', 'do nothing if the folder is a workspace already')
    .action(async (dir, flags) => (await import('./commands/init.ts')).initCommand(dir, flags));

  withJson(
    command(
      'validate <dir>',
      "report all of a workspace's problems, and write nothing",
      'Exits 2 if there is any, even a bad row that a run would set aside.',
      'Example: qoffer validate demo',
    ),
  ).action(async (dir, flags) => (await import('./commands/validate.ts')).validateCommand(dir, flags));

  computing(
    command(
      'run <workspace>',
      'calibrate the logs, and recommend a package for each role',
      'Reads inputs/, and writes results/ and runs/. What an edit does not touch is reused from cache/.',
      'With s3://BUCKET, starts the pipeline deployed for that bucket, and follows it.',
      'Example: qoffer run demo',
    ),
  ).action(async (workspace, flags) => (await import('./commands/run.ts')).runCommand(workspace, flags));

  anySharing(
    withJson(
      command(
        'predict <dir> <table>',
        'give the chance that each offer in a table is accepted',
        "The table is like the workspace's offer log, without the answers. Nothing is written.",
        'Example: qoffer predict hiring drafts.csv',
      ),
    ),
  ).action(async (dir, table, flags) => (await import('./commands/predict.ts')).predictCommand(dir, table, flags));

  anySharing(
    withJson(
      command(
        'check <dir> [table]',
        "judge drafts and counter-offers against the latest run's ceilings",
        "A draft names a requisition or a job, and is in that job's own pay. Nothing is written.",
        'Example: qoffer check hiring drafts.csv',
        'Example: qoffer check hiring --requisition REQ-1 --salary 152k --set competing_offer=yes',
      ),
    ),
  )
    .option('--requisition <id>', 'for one draft with no table: its requisition')
    .option('--family <label>', "or its job's family")
    .option('--level <label>', "its job's level")
    .option('--location <label>', "its job's location")
    .option('--salary <amount>', 'its salary, such as 152k, "£85,000" or 22.50/hr')
    .option('--set <name=value>', 'another item, or a covariate; repeatable', cellFlag)
    .action(async (dir, table, flags) => (await import('./commands/check.ts')).checkCommand(dir, table, flags));

  withJson(
    command(
      'survey <dir>',
      'design a survey of what each item of a package is worth to people',
      'Writes design.csv, a printable questionnaire, and a file for Qualtrics. The answers go in inputs/surveys.',
      'Example: qoffer survey hiring --output survey',
    ),
  )
    .requiredOption('--output <folder>', 'the folder to write to')
    .option('--job <labels>', 'a family, level or location, or several with commas (default: the commonest job)')
    .action(async (dir, flags) => (await import('./commands/survey.ts')).surveyCommand(dir, flags));

  withJson(
    command(
      'backtest <dir>',
      "check the odds against the workspace's own past",
      "Each period's offers and picks are predicted from the earlier ones alone. Nothing is written.",
      'Example: qoffer backtest hiring',
    ),
  ).action(async (dir, flags) => (await import('./commands/backtest.ts')).backtestCommand(dir, flags));

  computing(
    command(
      'fit <log...>',
      'measure how noisily managers choose, and how fast they learn',
      'A log has a row for each finalist: decision_id, candidate_id, chosen, and utility or competencies.',
      'Example: qoffer fit hires.csv --column decision_id="Job ID"',
    )
      .option('--settings <file>', 'column mapping, scales and weights')
      .option(...COLUMN)
      .option(
        '--bootstrap <n>',
        'resamples for intervals and the test of learning; 0 for none (default: 200)',
        wholeNumber(0, LIMITS.bootstrap),
      )
      .option('--robust', 'discount outlying decisions')
      .option('--fix <name=value,...>', 'hold alpha, beta, delta or epsilon at a value', valuesFlag('epsilon=0')),
  ).action(async (logs, flags) => (await import('./commands/fit.ts')).fitCommand(logs, flags));

  computing(
    command(
      'simulate <market>',
      'give the odds of one package',
      IN_WORKSPACE,
      'Example: qoffer simulate role.yaml --offer salary=1400,remote=false',
    )
      .option(
        '--offer <item=value,...>',
        "our package (default: the target's offer, else each item's least)",
        valuesFlag('salary=1400,remote=false'),
      )
      .option('--scenarios <n>', 'scenarios to simulate (default: 20000)', scenarios),
  ).action(async (market, flags) => (await import('./commands/simulate.ts')).simulateCommand(market, flags));

  computing(
    command(
      'optimize <market>',
      "search for one role's best package, and verify it",
      IN_WORKSPACE,
      'Example: qoffer optimize role.yaml',
    )
      .addOption(
        new Option('--method <name>', 'particle swarm, genetic algorithm or annealing (default: pso)').choices([
          'pso',
          'ga',
          'sa',
        ]),
      )
      .option('--particles <n>', 'packages tried in each iteration (default: 50)', wholeNumber(1, LIMITS.particles))
      .option('--iterations <n>', 'the most iterations (default: 100)', wholeNumber(1, LIMITS.iterations))
      .option('--scenarios <n>', 'scenarios for each package in the search (default: 1000)', scenarios)
      .option('--verify-scenarios <n>', 'fresh scenarios behind the reported figures (default: 20000)', scenarios),
  ).action(async (market, flags) => (await import('./commands/optimize.ts')).optimizeCommand(market, flags));

  computing(
    command(
      'compete <market>',
      'let rivals answer, and find offers from which nobody gains by moving',
      'A rival takes part if it has responds: {value, limits}. Offers that cycle are reported as not converged.',
      IN_WORKSPACE,
      'Example: qoffer compete role.yaml',
    )
      .option('--scenarios <n>', 'the least scenarios of a first look at a package (default: 1000)', scenarios)
      .option('--verify-scenarios <n>', 'scenarios for the last rounds and the regrets (default: 20000)', scenarios),
  ).action(async (market, flags) => (await import('./commands/compete.ts')).competeCommand(market, flags));

  withJson(
    command(
      'query <dir> <sql>',
      "ask a workspace's finished runs a question in SQL",
      'latest_<table> holds the current run, and <table> every run. "SHOW TABLES" lists them.',
      'The workspace is a folder or s3://BUCKET.',
      'Example: qoffer query demo "SELECT market, cost, hire_probability FROM latest_recommendations"',
    ),
  )
    .addOption(new Option('--csv', 'print CSV that is safe to open in a spreadsheet').conflicts('json'))
    .action(async (dir, sql, flags) => (await import('./commands/query.ts')).queryCommand(dir, sql, flags));

  withJson(
    command(
      'report <workspace>',
      "save the latest run's report, from a folder or s3://BUCKET",
      'An --output that ends in .xlsx gets the workbook.',
      'Example: qoffer report s3://hiring --output report.html',
    ),
  )
    .option('--run <run_id>', 'another run than the latest')
    .option('--output <file>', 'the file to write (default: qoffer-<run_id>.html)')
    .option('--link [hours]', 'for a bucket, print a link that expires instead (default: 1 hour)', Number)
    .action(async (workspace, flags) => (await import('./commands/report.ts')).reportCommand(workspace, flags));

  withJson(
    command(
      'sheets <workspace>',
      'save a page for each recruiter, with only their own roles',
      'A role without a recruiter goes to its manager. The workspace is a folder or s3://BUCKET.',
      'Example: qoffer sheets hiring --output sheets',
    ),
  )
    .requiredOption('--output <folder>', 'the folder to write to')
    .option('--run <run_id>', 'another run than the latest')
    .action(async (workspace, flags) => (await import('./commands/sheets.ts')).sheetsCommand(workspace, flags));

  withJson(
    command(
      'erase <workspace>',
      'remove one candidate from every stored run',
      'Remove them from inputs/ first. The workspace is a folder or s3://BUCKET. This cannot be undone.',
      'Example: qoffer erase hiring --candidate C-1042 --dry-run',
    ),
  )
    .requiredOption('--candidate <id>', "the candidate's id, as the inputs wrote it")
    .option('--dry-run', 'list what would be touched, and change nothing')
    .action(async (workspace, flags) => (await import('./commands/erase.ts')).eraseCommand(workspace, flags));

  const weights = qoffer.command('weights').description('derive weights from choices or from experts');
  const weigh = (usage: string, summary: string, example: string): Command =>
    withJson(weights.command(usage).description(summary).addHelpText('after', `\nExample: qoffer weights ${example}`));
  const weighing = (): Promise<typeof import('./commands/weights.ts')> => import('./commands/weights.ts');

  anySharing(
    weigh(
      'learn <table>',
      'fit a conditional logit to a table of decision_id, chosen and attributes',
      'learn hires.csv --attributes skill,years',
    ),
  )
    .requiredOption('--attributes <a,b,...>', 'the columns that describe each option', listFlag)
    .option('--random <a,b,...>', 'fit a mixed logit, in which these coefficients vary between respondents', listFlag)
    .option('--draws <n>', 'Halton draws for each respondent (default: 500)', wholeNumber(1, LIMITS.draws))
    .option('--settings <file>', 'column mapping, statuses and scales')
    .option(...COLUMN)
    .action(async (table, flags) => (await weighing()).learnCommand(table, flags));
  anySharing(
    weigh(
      'offers <log...>',
      "learn candidates' item weights, β and willingness to pay",
      'offers offers.csv --items salary,remote',
    ),
  )
    .option(
      '--items <a,b,...>',
      'the columns that describe each offer (default: offers.items in the settings)',
      listFlag,
    )
    .option('--lapse', 'also estimate ε, the share of choices that candidates make at random')
    .option('--settings <file>', 'column mapping and statuses, under offers')
    .option(...COLUMN)
    .action(async (logs, flags) => (await weighing()).offersCommand(logs, flags));
  anySharing(
    weigh('ahp <file>', "weigh criteria by fuzzy AHP, from experts' pairwise judgements", 'ahp demo/weights/ahp.yaml'),
  ).action(async (file, flags) => (await weighing()).ahpCommand(file, flags));
  anySharing(
    weigh('delphi <file>', "screen criteria by fuzzy Delphi, from experts' ratings", 'delphi demo/weights/delphi.yaml'),
  ).action(async (file, flags) => (await weighing()).delphiCommand(file, flags));

  return qoffer;
}
