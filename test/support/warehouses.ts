import { randomStream } from '../../shared/model/numerics/random.ts';

// One simulated company, written as flat exports and as each system's warehouse copy. Nobody in it is real.

const DAY = 86_400_000;
const iso = (time) => (time ? new Date(time).toISOString() : '');
const STAGES = ['Application Review', 'Phone Screen', 'Onsite', 'Offer'];
const ATTRIBUTES = ['Coding', 'Design', 'Values'];
const OFFICES = ['Austin', 'Denver'];
const MEDIANS = { 'Software Engineer': 120_000, 'Data Analyst': 90_000 };
const LEVELS = { L3: 1, L4: 1.25 };

/** Each reason, with who ended the application. */
const REASONS = { 'Not qualified': 'us', Withdrew: 'them', 'Offer declined': 'them' };
const reasonId = (reason) => (reason ? 70 + Object.keys(REASONS).indexOf(reason) : '');

/** A personal value, which must reach no result and no message. */
export const SECRET = 'Zebedee Quixote';

/** The last three jobs are open. A rating is 0, 1 or 2: the worst, a middle and the best point of any scale. */
export function simulateHiring(jobCount = 40, seed = 1) {
  const random = randomStream('warehouse', seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const applications = [];
  const jobs = Array.from({ length: jobCount }, (_, j) => {
    const [title, level, office] = [pick(Object.keys(MEDIANS)), pick(Object.keys(LEVELS)), pick(OFFICES)];
    const start = Date.UTC(2023, 0, 1) + Math.floor((j * 700) / jobCount) * DAY;
    const open = j >= jobCount - 3;
    const job = { id: 100 + j, code: `REQ-${j}`, title, level, office, manager: pick([901, 902, 903]), start, open };
    job.openings = j === jobCount - 1 ? 2 : 1;
    const pool = [0, 1, 2, 2, 2, 2].map((stage) => {
      const id = 5000 + applications.length;
      const cards = [1, 2, 2].slice(0, [0, 1, 3][stage]).map((at, k) => ({
        id: 10 * id + k,
        stage: at,
        time: start + (10 * at + 1) * DAY,
        ratings: ATTRIBUTES.map(() => pick([0, 1, 2])),
      }));
      const status = open && stage === 2 ? 'open' : 'ended';
      const one = { id, job, stage, cards, status, reason: status === 'open' ? '' : 'Not qualified' };
      one.ended = status === 'open' ? 0 : start + 40 * DAY;
      applications.push(one);
      return one;
    });
    const finalists = pool.filter(({ stage, status }) => stage === 2 && status === 'ended');
    if (!open && random() < 0.3) finalists.pop().reason = 'Withdrew';
    const total = ({ cards }) =>
      cards.slice(1).reduce((sum, { ratings }) => sum + ratings[0] + ratings[1] + ratings[2], 0);
    const ranked = finalists.map((one) => [total(one) - Math.log(-Math.log(random())), one]).sort(([a], [b]) => b - a);
    for (const [, one] of ranked.slice(0, 2)) {
      const ratio = 0.9 + 0.25 * random();
      const salary = 1000 * Math.round((MEDIANS[title] * LEVELS[level] * ratio) / 1000);
      const accepted = random() < 1 / (1 + Math.exp(-1 - 7 * Math.log(ratio)));
      const offer = {
        id: 2 * one.id,
        salary,
        signOn: pick([0, 5000]),
        accepted,
        time: one.ended,
        revised: random() < 0.3,
      };
      Object.assign(one, {
        stage: 3,
        offer,
        status: accepted ? 'hired' : 'ended',
        reason: accepted ? '' : 'Offer declined',
      });
      if (accepted) break;
    }
    return job;
  });
  const cards = applications.flatMap((application) => application.cards.map((card) => ({ ...card, application })));
  const offers = applications.flatMap((application) =>
    application.offer ? { ...application.offer, application } : [],
  );
  const versions = offers.flatMap((offer) => [
    { ...offer, last: true, version: offer.revised ? 2 : 1 },
    ...(offer.revised
      ? [{ ...offer, id: offer.id + 1, version: 1, salary: offer.salary - 9000, time: offer.time - DAY }]
      : []),
  ]);
  const moves = applications.flatMap((application) =>
    STAGES.map((_, stage) => ({
      application,
      stage,
      time: stage <= application.stage ? application.job.start + 10 * stage * DAY : 0,
    })),
  );
  const ratings = cards.flatMap((card) => card.ratings.map((rating, k) => ({ card, rating, k })));
  const seats = jobs.flatMap((job) => Array.from({ length: job.openings }, (_, k) => ({ job, id: 10 * job.id + k })));
  return {
    jobs,
    applications,
    cards,
    ratings,
    offers,
    versions,
    moves,
    reached: moves.filter(({ time }) => time),
    seats,
  };
}

export function toCsv(rows) {
  const headers = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value) => {
    const text = typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
    return /[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `${[headers, ...rows.map((row) => headers.map((header) => row[header]))].map((row) => row.map(cell).join()).join('\n')}\n`;
}

export const toJsonLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

export const SURVEY = toCsv(
  Object.entries(MEDIANS).flatMap(([job_family, median]) =>
    Object.entries(LEVELS).map(([job_level, factor]) => ({ job_family, job_level, p50: median * factor })),
  ),
);

const jobColumns = ({ title, level, office }) => ({ job_family: title, job_level: level, location: office });
const FLAT_STATUS = { 'Not qualified': 'rejected', Withdrew: 'withdrawn', 'Offer declined': 'offer declined' };

/** By folder. `middle` is the score of the middle rating, which depends on the system's scale. */
export function flatExports({ jobs, applications, ratings, offers }, middle) {
  return {
    logs: applications.map(({ id, job, status, reason, stage, ended }) => ({
      decision_id: job.code,
      application_id: id,
      chosen: FLAT_STATUS[reason] ?? status,
      stage: STAGES[stage],
      ...jobColumns(job),
      manager: job.manager,
      decided_at: iso(ended),
    })),
    scorecards: ratings.map(({ card, rating, k }) => ({
      application_id: card.application.id,
      stage: STAGES[card.stage],
      attribute: ATTRIBUTES[k],
      rating: [0, middle, 1][rating],
    })),
    offers: offers.map(({ id, application, salary, signOn, accepted, time }) => ({
      decision_id: id,
      application_id: application.id,
      requisition_id: application.job.code,
      ...jobColumns(application.job),
      chosen: accepted ? 'accepted' : 'declined',
      decline_reason: application.reason,
      decided_at: iso(time),
      salary,
      sign_on: signOn,
      currency: 'USD',
    })),
    requisitions: jobs
      .filter(({ open }) => open)
      .map((job) => ({ requisition_id: job.code, ...jobColumns(job), manager: job.manager, openings: job.openings })),
  };
}

const synced = (tables) =>
  Object.fromEntries(
    Object.entries(tables).map(([name, rows]) => [
      name,
      rows.map((row) => ({ ...row, _fivetran_deleted: false, _fivetran_synced: '2025-01-15 09:30:00.123' })),
    ]),
  );
const people = ({ applications }) => applications.map(({ id }) => ({ id: id + 1e6, name: SECRET, gender: 'female' }));
const stageRows = (key) => STAGES.map((name, k) => ({ id: 30 + k, [key]: name }));

function greenhouseCommon(hiring) {
  const { jobs } = hiring;
  return {
    candidate: people(hiring),
    job: jobs.map(({ id, title, code, open, level }) => ({
      id,
      name: title,
      requisition_id: code,
      status: open ? 'open' : 'closed',
      custom_employee_level: level,
      notes: SECRET,
    })),
    office: OFFICES.map((name, id) => ({ id: id + 1, name })),
    job_office: jobs.map(({ id, office }) => ({ job_id: id, office_id: OFFICES.indexOf(office) + 1 })),
  };
}

function greenhouseV1(hiring) {
  const { jobs, applications, cards, ratings, versions, reached, seats } = hiring;
  return synced({
    ...greenhouseCommon(hiring),
    application: applications.map(({ id, job, status, reason, stage, ended }) => ({
      id,
      candidate_id: id + 1e6,
      status: { open: 'active', hired: 'hired', ended: 'rejected' }[status],
      applied_at: iso(job.start),
      rejected_at: reason ? iso(ended) : '',
      rejected_reason_id: reasonId(reason),
      current_stage_id: status === 'hired' ? '' : 30 + stage,
      prospect: false,
      location_address: SECRET,
    })),
    job_application: applications.map(({ id, job }) => ({ application_id: id, job_id: job.id })),
    hiring_team: jobs.flatMap(({ id, manager }) => [
      { job_id: id, user_id: 800, role: 'recruiters' },
      { job_id: id, user_id: manager, role: 'hiring_managers' },
    ]),
    job_opening: seats.map(({ id, job }) => ({ id, job_id: job.id, status: job.open ? 'open' : 'closed' })),
    job_stage: stageRows('name'),
    application_history: reached.map(({ application, stage, time }) => ({
      application_id: application.id,
      new_stage_id: 30 + stage,
      new_status: 'active',
      updated_at: iso(time),
    })),
    rejection_reason: Object.entries(REASONS).map(([name, by]) => ({
      id: reasonId(name),
      name,
      type_name: by === 'us' ? 'We rejected them' : 'They rejected us',
    })),
    scorecard: cards.map(({ id, application, stage, time }) => ({
      id,
      application_id: application.id,
      interview: stage === 1 ? 'Recruiter call' : 'Whiteboard',
      submitted_at: iso(time),
      overall_recommendation: 'yes',
    })),
    scorecard_attribute: ratings.map(({ card, rating, k }) => ({
      scorecard_id: card.id,
      index: k,
      name: ATTRIBUTES[k],
      rating: ['definitely_not', 'yes', 'strong_yes'][rating],
      note: SECRET,
    })),
    offer: versions.map(({ id, application, version, last, accepted, time, salary, signOn }) => ({
      id,
      application_id: application.id,
      version,
      status: last ? (accepted ? 'accepted' : 'rejected') : 'deprecated',
      sent_at: iso(time),
      custom_base_salary: { value: `${salary}.0`, unit: 'USD' },
      custom_sign_on: signOn ? { value: `${signOn}.0`, unit: 'USD' } : { unit: 'USD' },
    })),
  });
}

function greenhouseV3(hiring) {
  const { jobs, applications, cards, ratings, versions, moves, seats } = hiring;
  return synced({
    ...greenhouseCommon(hiring),
    application: applications.map(({ id, job, status, stage }) => ({
      id,
      candidate_id: id + 1e6,
      job_id: job.id,
      status: { open: 'in_process', hired: 'hired', ended: 'rejected' }[status],
      created_at: iso(job.start),
      stage_id: 30 + stage,
      custom_pronouns: SECRET,
    })),
    job_hiring_manager: jobs.map(({ id, manager }) => ({ job_id: id, user_id: manager })),
    opening: seats.map(({ id, job }) => ({ id, job_id: job.id, is_open: job.open })),
    job_interview_stage: stageRows('name'),
    application_stage: moves.map(({ application, stage, time }) => ({
      application_id: application.id,
      job_interview_stage_id: 30 + stage,
      entered_at: iso(time),
    })),
    rejection_detail: applications
      .filter(({ reason }) => reason)
      .map(({ id, reason, ended }) => ({
        application_id: id,
        rejection_reason_id: reasonId(reason),
        rejected_at: iso(ended),
      })),
    rejection_reason: Object.entries(REASONS).map(([name, by]) => ({
      id: reasonId(name),
      name,
      type_key: by === 'us' ? 'WE_REJECTED_THEM' : 'THEY_REJECTED_US',
    })),
    interview_kit: STAGES.map((_, k) => ({ id: 50 + k, job_interview_id: 40 + k })),
    job_interview: STAGES.map((_, k) => ({ id: 40 + k, job_interview_stage_id: 30 + k })),
    // Scorecards are submitted late, so only the kit tells their stage.
    scorecard: cards.map(({ id, application, stage, time }) => ({
      id,
      application_id: application.id,
      interview_kit_id: 50 + stage,
      status: 'submitted',
      submitted_at: iso(time + 25 * DAY),
      candidate_rating: 'yes',
      private_notes: SECRET,
    })),
    job_candidate_attribute: ATTRIBUTES.map((name, k) => ({ id: 60 + k, name })),
    scorecard_candidate_attribute: ratings.map(({ card, rating, k }) => ({
      scorecard_id: card.id,
      job_candidate_attribute_id: 60 + k,
      candidate_attribute_rating: ['strong_no', 'yes', 'strong_yes'][rating],
    })),
    offer: versions.map(({ id, application, version, last, accepted, time, salary, signOn }) => ({
      id,
      application_id: application.id,
      version,
      status: last ? (accepted ? 'Accepted' : 'Rejected') : 'Deprecated',
      sent_on: iso(time).slice(0, 10),
      custom_salary: salary,
      custom_sign_on: signOn || '',
      custom_currency: 'USD',
    })),
  });
}

function lever(hiring) {
  const { jobs, applications, cards, ratings, versions, reached } = hiring;
  return synced({
    contact: people(hiring),
    opportunity: applications.map(({ id, status, reason, stage, ended }) => ({
      id,
      contact: id + 1e6,
      stage_id: 30 + stage,
      archived_at: iso(ended),
      archived_reason_id: status === 'hired' ? 79 : reasonId(reason),
      headline: SECRET,
    })),
    application: applications.map(({ id, job }) => ({
      id: id + 2e6,
      opportunity_id: id,
      posting_id: job.id,
      posting_hiring_manager_id: job.manager,
    })),
    archive_reason: [...Object.keys(REASONS).map((text) => ({ id: reasonId(text), text })), { id: 79, text: 'Hired' }],
    stage: stageRows('text'),
    opportunity_stage_history: reached.map(({ application, stage, time }) => ({
      opportunity_id: application.id,
      stage_id: 30 + stage,
      updated_at: iso(time),
    })),
    posting: jobs.map(({ id, title, open, level, office, code }) => ({
      id,
      text: title,
      state: open ? 'published' : 'closed',
      categories_level: level,
      categories_location: office,
      requisition_code: code,
    })),
    requisition: jobs.map(({ id, open, openings }) => ({
      id: id + 3e6,
      status: open ? 'open' : 'closed',
      headcount_total: openings + 1,
      headcount_hired: 1,
    })),
    requisition_posting: jobs.map(({ id }) => ({ requisition_id: id + 3e6, posting_id: id })),
    feedback_form: cards.map(({ id, application, time }) => ({
      id,
      opportunity_id: application.id,
      template_id: 7,
      completed_at: iso(time),
      score_system_value: 3,
    })),
    feedback_template_field: [...ATTRIBUTES, 'Years of experience'].map((text, index) => ({
      template_id: 7,
      index,
      text,
      type: index < ATTRIBUTES.length ? 'score' : 'number',
    })),
    feedback_form_field: [
      ...ratings.map(({ card, rating, k }) => ({
        feedback_form_id: card.id,
        field_index: k,
        value_number: [1, 3, 4][rating],
      })),
      ...cards.map(({ id }) => ({ feedback_form_id: id, field_index: 3, value_number: 2, value_text: SECRET })),
    ],
    // Nobody marks an offer as denied: only the archive reason tells.
    offer: versions.map(({ id, application, last, accepted, time }) => ({
      id,
      candidate_id: application.id,
      created_at: iso(time),
      status: last && accepted ? 'signed' : 'sent',
    })),
    offer_field: versions.flatMap(({ id, salary, signOn }) =>
      Object.entries({ salary_amount: salary, salary_currency: 'USD', sign_on: signOn, candidate_name: SECRET }).map(
        ([identifier, value]) => ({ offer_id: id, identifier, value }),
      ),
    ),
  });
}

const CHOICES = [1, 2, 3, 4].map((value) => ({ label: `${value}`, value: `${value}` }));
const ASHBY_FORM = {
  sections: [
    {
      fields: [
        { field: { path: 'overall_recommendation', title: 'Overall', type: 'ValueSelect', selectableValues: CHOICES } },
        ...ATTRIBUTES.map((title, k) => ({ field: { path: `field-${k}`, title, type: 'Score' } })),
        { field: { path: 'comments', title: 'Comments', type: 'RichText', description: 'Say more. '.repeat(120) } },
      ],
    },
  ],
};

function ashby(hiring) {
  const { jobs, applications, cards, offers, reached, seats } = hiring;
  return {
    candidates: people(hiring),
    applications: applications.map(({ id, job, status, reason, stage, ended }) => ({
      id,
      status: { open: 'Active', hired: 'Hired', ended: 'Archived' }[status],
      candidate: { id: id + 1e6, name: SECRET },
      job: { id: job.id, title: job.title, locationId: job.office.length + job.office },
      currentInterviewStage: reason ? { id: 39, title: 'Archived' } : { id: 30 + stage, title: STAGES[stage] },
      archiveReason: reason
        ? {
            id: reasonId(reason),
            text: reason,
            reasonType: REASONS[reason] === 'us' ? 'RejectedByOrg' : 'RejectedByCandidate',
          }
        : null,
      hiringTeam: [
        { role: 'Recruiter', userId: 800, firstName: SECRET },
        { role: 'Hiring Manager', userId: job.manager, firstName: SECRET },
      ],
      archivedAt: reason ? iso(ended) : null,
      createdAt: iso(job.start),
    })),
    jobs: jobs.map(({ id, title, open, code, level, office }) => ({
      id,
      title,
      status: open ? 'Open' : 'Closed',
      customRequisitionId: code,
      locationId: office.length + office,
      customFields: [{ id: 1, title: 'Job Level', value: level }],
    })),
    locations: OFFICES.map((name) => ({ id: name.length + name, name })),
    openings: seats.map(({ id, job }) => ({
      id,
      openingState: job.open ? 'Open' : 'Filled',
      latestVersion: { jobIds: [job.id] },
    })),
    application_history: reached.map(({ application, stage, time }) => ({
      applicationId: application.id,
      title: STAGES[stage],
      enteredStageAt: iso(time),
    })),
    application_feedback: cards.map(({ id, application, time, ratings }) => ({
      id,
      applicationId: application.id,
      submittedAt: iso(time),
      formDefinition: ASHBY_FORM,
      submittedValues: {
        overall_recommendation: '3',
        ...Object.fromEntries(ratings.map((rating, k) => [`field-${k}`, { score: [1, 3, 4][rating] }])),
        comments: SECRET,
      },
    })),
    // A revised offer is left waiting for an answer, as happens when the candidate is archived first.
    offers: offers.map(({ id, application, accepted, revised, time, salary, signOn }) => ({
      id,
      applicationId: application.id,
      acceptanceStatus: accepted ? 'Accepted' : revised ? 'Pending' : 'Declined',
      offerStatus: accepted ? 'CandidateAccepted' : 'WaitingOnCandidateResponse',
      latestVersion: {
        createdAt: iso(time),
        salary: { value: salary, currencyCode: 'USD' },
        customFields: [{ title: 'Sign-on', value: { value: signOn, currencyCode: 'USD' } }],
      },
    })),
  };
}

/** Each layout's tables, and the score that its scale gives the middle rating. */
export const LAYOUTS = {
  'Greenhouse (Harvest v1)': { write: greenhouseV1, middle: 0.75 },
  'Greenhouse (Harvest v3)': { write: greenhouseV3, middle: 0.75 },
  Lever: { write: lever, middle: 2 / 3 },
  Ashby: { write: ashby, middle: 2 / 3 },
};

/** Tables as files. Ashby's are JSON Lines, as Airbyte writes them. */
export function filesOf(tables, folder = '') {
  const [extension, format] = 'applications' in tables ? ['jsonl', toJsonLines] : ['csv', toCsv];
  return Object.fromEntries(
    Object.entries(tables).map(([name, rows]) => [`${folder}${name}.${extension}`, format(rows)]),
  );
}
