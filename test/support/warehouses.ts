import {
  ATTRIBUTES,
  DAY,
  iso,
  OFFICES,
  REASONS,
  reasonId,
  SECRET,
  STAGES,
  toCsv,
  toJsonLines,
} from './warehouse-company.ts';

// The simulated company of warehouse-company.ts, written as each system's warehouse copy.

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
