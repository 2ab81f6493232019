import Papa from 'papaparse';
import writeWorkbook from 'write-excel-file/node';
import { APPLICATIONS, FINALISTS, JOBS, MANAGERS, OFFERS, OPEN, PLACES, REQUISITIONS } from './dialect-history.ts';

// The simulated history of dialect-history.ts, written out as several kinds of team might export it.

const rowsOf = (items, columns) => [
  Object.keys(columns),
  ...items.map((item, k) => Object.values(columns).map((cell) => cell(item, k) ?? '')),
];
export const table = (items, columns, delimiter = ',') =>
  Papa.unparse(rowsOf(items, columns), { delimiter, newline: '\n' });
const byEnd = (words) => (application) => words[application.end];
const iso = ({ req }) => req.date.toISOString().slice(0, 10);
const dayFirst = (mark) => (application) => iso(application).split('-').reverse().join(mark);
const thousands = (value, mark) => value?.toLocaleString('en-US').replace(',', mark);
const ATTRIBUTES = ['Clinical knowledge', 'Teamwork', 'Communication'];
const RATINGS = FINALISTS.flatMap((one) =>
  one.ratings.map((rating, k) => ({ ...one, rating, attribute: ATTRIBUTES[k] })),
);
const wide = (show, headers = ATTRIBUTES) =>
  Object.fromEntries(headers.map((name, k) => [name, ({ ratings }) => ratings && show(ratings[k])]));

function workday() {
  const job = (of) => ({
    'Job Family Group': () => 'Clinical',
    'Job Profile': (one) => of(one).role,
    'Compensation Grade': (one) => `G${of(one).level}`,
    'Primary Location': (one) => of(one).place,
  });
  const rejected = 'Does Not Meet Minimum Qualifications';
  return {
    'Report1.csv': `Candidate Pipeline\nRun on 2026-01-05\n\n${table(APPLICATIONS, {
      'Job Application': ({ id }) => `JA-${id}`,
      'Job Requisition': ({ req }) => `R${req.number}`,
      ...job(({ req }) => req),
      'Hiring Manager': ({ req }) => req.manager,
      Gender: ({ coin }) => ['Female', 'Male'][coin],
      'Last Recruiting Stage': byEnd({
        screened: 'Screen',
        passed: 'Interview',
        left: 'Interview',
        open: 'Interview',
        declined: 'Offer',
        hired: 'Ready for Hire',
      }),
      'Candidate Stage': byEnd({
        screened: 'Rejected',
        passed: 'Rejected',
        left: 'Declined by Candidate',
        open: 'Interview',
        declined: 'Declined by Candidate',
        hired: 'Ready for Hire',
      }),
      'Disposition Reason': byEnd({
        screened: rejected,
        passed: 'More Qualified Candidate Selected',
        left: 'Candidate Withdrew',
        declined: 'Compensation',
      }),
      'Status Timestamp': iso,
    })}`,
    'Report2.csv': table(FINALISTS, {
      'Job Application': ({ id }) => `JA-${id}`,
      Interviewer: (_, k) => MANAGERS[k % 3],
      ...wide((rating) => ['1 - Does Not Meet', '2 - Partially Meets', '3 - Meets', '4 - Exceeds'][rating]),
      'Overall Rating': ({ coin }) => ['Recommend', 'Not Recommended'][coin],
      Comments: ({ id }) => `Note ${id}`,
    }),
    'Report3.csv': table(OFFERS, {
      'Job Application': ({ id }) => `JA-${id}`,
      ...job(({ req }) => req),
      'Total Base Pay - Amount': ({ salary }) => salary,
      Currency: () => 'GBP',
      'Bonus Plan Target %': ({ req }) => 5 * req.level,
      'One-Time Payment': ({ coin }) => 2000 * coin,
      'Offer Response': byEnd({ hired: 'Accepted', declined: 'Declined' }),
      Age: (_, k) => 25 + (k % 30),
      'Competing Offer': ({ end }) => (end === 'declined' ? 'Yes' : ''),
      'Offer Date': iso,
    }),
    'Report4.csv': table(JOBS, {
      ...job((one) => one),
      'Pay Range - Minimum': ({ median }) => 0.8 * median,
      'Pay Range - Midpoint': ({ median }) => median,
      'Pay Range - Maximum': ({ median }) => 1.2 * median,
    }),
    'Report5.csv': table(REQUISITIONS, {
      'Job Requisition': ({ number }) => `R${number}`,
      ...job((one) => one),
      'Job Requisition Status': ({ open }) => (open ? 'Open' : 'Filled'),
      'Number of Openings Total': () => 1,
      'Hiring Manager': ({ manager }) => manager,
    }),
    'Report6.csv': table(OFFERS, {
      'Employee ID': ({ person }) => `E${person}`,
      ...job(({ req }) => req),
      'Annual Salary': ({ salary }) => salary,
      'Worker Status': () => 'Active',
      'Hire Date': iso,
    }),
  };
}

function lever() {
  const id = (application) => `${application.id.toString(16)}-4f2a`;
  const job = (of) => ({
    'Posting Title': (one) => of(one).role,
    'Posting Level': (one) => ['Junior', 'Senior'][of(one).level - 1],
  });
  return {
    'candidates.csv': table(APPLICATIONS, {
      'Opportunity ID': id,
      'Contact ID': ({ person }) => `c-${person}`,
      'Posting ID': ({ req }) => `p-${req.number}`,
      ...job(({ req }) => req),
      'Posting Team': () => 'Care',
      'Posting Hiring Manager': ({ req }) => req.manager,
      'Current Stage': byEnd({
        screened: 'New applicant',
        passed: 'On-site interview',
        left: 'On-site interview',
        open: 'On-site interview',
        declined: 'Offer',
        hired: 'Offer',
      }),
      'Archive Reason': byEnd({
        screened: 'Underqualified',
        passed: 'Position filled',
        left: 'Withdrew',
        declined: 'Offer declined',
        hired: 'Hired',
      }),
      'Archived At (GMT)': (one) => (one.end === 'open' ? '' : `${iso(one)} 14:21:05`),
    }),
    'feedback.csv': table(FINALISTS, {
      'Opportunity ID': id,
      'Feedback Form': () => 'On-site interview',
      'Completed By': (_, k) => MANAGERS[k % 3],
      Rating: ({ ratings }) =>
        ['1 - Strong No Hire', '2 - No Hire', '3 - Hire', '4 - Strong Hire'][
          Math.round((ratings[0] + ratings[1] + ratings[2]) / 3)
        ],
    }),
    'offers.jsonl': OFFERS.map((one) =>
      JSON.stringify({
        opportunityId: id(one),
        postingTitle: one.req.role,
        postingLevel: ['Junior', 'Senior'][one.req.level - 1],
        status: one.end === 'hired' ? 'signed' : 'denied',
        salaryAmount: one.salary,
        stockOptions: 400 * one.req.level,
        sentAt: iso(one),
      }),
    ).join('\n'),
    'postings.csv': table(OPEN, {
      'Posting ID': ({ number }) => `p-${number}`,
      ...job((one) => one),
      State: () => 'published',
      Headcount: () => 1,
    }),
  };
}

function icims() {
  return {
    'workflows.tsv': table(
      APPLICATIONS,
      {
        'Person : System ID': ({ person }) => person,
        'Person : Full Name: First Last': ({ id }) => `Pat Doe${String.fromCharCode(97 + (id % 26))}`,
        'Job : Job ID': ({ req }) => `2025-${req.number}`,
        'Job : Job Posting Title': ({ req }) => req.role,
        'Job : Hiring Manager': ({ req }) => req.manager,
        Employer: ({ id }) => `Clinic ${id % 9}`,
        Status: byEnd({
          screened: 'Reviewed; Not Selected',
          passed: 'Interviewed; Not Selected',
          left: 'Self-Withdrew',
          open: 'Interview Scheduled',
          declined: 'Offer Declined/Rejected',
          hired: 'Hired',
        }),
        'Last Updated': (one) => `${iso(one).slice(5).replace('-', '/')}/2025 9:30 AM`,
      },
      '\t',
    ),
    'feedback.tsv': table(
      RATINGS,
      {
        'Person : System ID': ({ person }) => person,
        'Job : Job ID': ({ req }) => `2025-${req.number}`,
        Competency: ({ attribute }) => attribute,
        Score: ({ rating }) => rating + 1,
      },
      '\t',
    ),
    'market.csv': table(
      JOBS.filter(({ level, place }) => level === 1 && place === 'Leeds'),
      {
        'Survey Job Code': (_, k) => `HC.${k}`,
        'Job Family': () => 'Healthcare',
        'Survey Job Title': ({ role }) => role,
        'Total Cash 50th': ({ median }) => `$${thousands(1.5 * median, ',')}`,
        'Total Cash 75th': ({ median }) => `$${thousands(1.75 * median, ',')}`,
        'Base 25th %ile': ({ median }) => `$${thousands(median - 5000, ',')}`,
        'Base 50th %ile': ({ median }) => `$${thousands(median, ',')}`,
        'Base 75th %ile': ({ median }) => `$${thousands(median + 5000, ',')}`,
      },
    ),
    'jobs.csv': table(OPEN, {
      'Job ID': ({ number }) => `2025-${number}`,
      'Job Posting Title': ({ role }) => role,
      '# of Openings': () => 1,
    }),
  };
}

function smartRecruiters() {
  const keys = { candidate_id: ({ person }) => `u${person}`, job_id: ({ req }) => `j${req.number}` };
  return {
    'applications.csv': table(APPLICATIONS, {
      ...keys,
      job_title: ({ req }) => req.role,
      status: byEnd({
        screened: 'REJECTED',
        passed: 'REJECTED',
        left: 'WITHDRAWN',
        open: 'INTERVIEW',
        declined: 'WITHDRAWN',
        hired: 'HIRED',
      }),
      reason_of_rejection: byEnd({
        screened: 'Skills',
        passed: 'Other',
        left: 'Personal reasons',
        declined: 'Accepted another offer',
      }),
      changed_on: iso,
    }),
    'reviews.csv': table(FINALISTS, {
      review_id: (_, k) => k + 1,
      ...keys,
      reviewer_id: (_, k) => k % 4,
      ...wide((rating) => rating + 2, ['skills', 'teamwork', 'motivation']),
    }),
    'offer.csv': table(OFFERS, {
      id: (_, k) => k + 1,
      ...keys,
      job_title: ({ req }) => req.role,
      status: byEnd({ hired: 'ACCEPTED', declined: 'NOT_ACCEPTED' }),
      properties_annual_base_salary: ({ salary }) => salary,
      properties_expected_salary: ({ salary }) => salary + 3000,
      has_other_offer: ({ coin }) => Boolean(coin),
      created_on: iso,
    }),
    'job.csv': table(OPEN, { id: ({ number }) => `j${number}`, title: ({ role }) => role, status: () => 'SOURCING' }),
  };
}

function german() {
  const job = (of) => ({
    Stelle: (one) => of(one).role,
    Entgeltgruppe: (one) => `E${of(one).level}`,
    Standort: (one) => of(one).place,
  });
  const files = {
    'Bewerbungen.csv': table(
      FINALISTS,
      {
        'Bewerber-Nr.': ({ id }) => id,
        Ausschreibung: ({ req }) => `A-${req.number}`,
        ...job(({ req }) => req),
        Führungskraft: ({ req }) => req.manager,
        ...wide((rating) => `${rating + 1},5`, ['Fachwissen', 'Teamfähigkeit']),
        Alter: ({ id }) => 20 + (id % 9),
        Ergebnis: byEnd({
          passed: 'Absage',
          left: 'Zurückgezogen',
          open: 'Offen',
          declined: 'Angebot abgelehnt',
          hired: 'Eingestellt',
        }),
        Entscheidungsdatum: dayFirst('.'),
      },
      ';',
    ),
    'Angebote.csv': table(
      OFFERS,
      {
        'Bewerber-Nr.': ({ id }) => id,
        ...job(({ req }) => req),
        'Jahresgehalt (EUR)': ({ salary }) => thousands(salary, '.'),
        Homeoffice: ({ coin }) => ['nein', 'ja'][coin],
        Antwort: byEnd({ hired: 'Angenommen', declined: 'Abgelehnt' }),
      },
      ';',
    ),
    'Gehaltsbänder.csv': table(
      JOBS,
      {
        ...job((one) => one),
        von: ({ median }) => thousands(median - 9000, '.'),
        bis: ({ median }) => thousands(median + 9000, '.'),
      },
      ';',
    ),
    'Offene Stellen.csv': table(
      OPEN,
      { Ausschreibung: ({ number }) => `A-${number}`, ...job((one) => one), Anzahl: () => 1 },
      ';',
    ),
  };
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text, 'latin1')]));
}

/** One workbook, kept by hand. Its tracker holds applications, ratings and offers together. */
async function workbook() {
  const job = (of) => ({ Post: (one) => of(one).role, Band: (one) => of(one).level + 4 });
  const sheets = {
    Notes: [['Kept by the people team'], ['Ask before you edit it']],
    Tracker: rowsOf(FINALISTS, {
      'Vacancy ref': ({ req }) => `V${req.number}`,
      ...job(({ req }) => req),
      Name: ({ id }) => `Applicant ${id}`,
      'Panel chair': ({ req }) => req.manager,
      'Interview date': ({ req }) => dayFirst('/')({ req }),
      Round: ({ coin }) => coin + 1,
      ...wide((rating) => 3 * rating + 1, ['Presentation (/10)', 'Values (/10)']),
      Total: ({ ratings }) => 3 * (ratings[0] + ratings[1]) + 2,
      Outcome: byEnd({
        passed: 'Unsuccessful',
        left: 'Pulled out',
        open: 'TBC',
        declined: 'Turned us down',
        hired: 'Appointed',
      }),
      'Salary offered': ({ salary }) => salary,
    }),
    'Pay scales': rowsOf(
      JOBS.filter(({ place }) => place === 'Leeds'),
      { ...job((one) => one), Bottom: ({ median }) => median - 9000, Top: ({ median }) => median + 9000 },
    ),
    Vacancies: rowsOf(OPEN, { 'Vacancy ref': ({ number }) => `V${number}`, ...job((one) => one) }),
  };
  const book = Object.entries(sheets).map(([sheet, rows]) => ({
    sheet,
    data: rows.map((row) => row.map((cell) => (cell === '' ? null : cell))),
  }));
  return { 'Recruitment.xlsx': await writeWorkbook(book).toBuffer() };
}

/** No history at all: two surveys with different headers, and a list of roles without ids. */
function startUp() {
  const [first, second] = PLACES.map((one) => JOBS.filter(({ place }) => place === one));
  return {
    'a/survey.csv': table(first, {
      Title: ({ role }) => role,
      Seniority: ({ level }) => level,
      City: ({ place }) => place,
      'Lower quartile': ({ median }) => median - 4000,
      Median: ({ median }) => median,
      'Upper quartile': ({ median }) => median + 4000,
    }),
    'b/survey.csv': table(second, {
      role: ({ role }) => role,
      lvl: ({ level }) => level,
      geo: ({ place }) => place,
      p50: ({ median }) => median,
    }),
    'wishlist.csv': table(OPEN, {
      Position: ({ role }) => role,
      Level: ({ level }) => level,
      Where: ({ place }) => place,
    }),
  };
}

export const DIALECTS = { workday, lever, icims, smartRecruiters, german, workbook, startUp };
