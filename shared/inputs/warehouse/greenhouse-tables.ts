import type { TableSpec } from './tables.ts';

const named = (...names: string[]): TableSpec => ({
  names,
  columns: { id: ['id'], name: ['name'] },
  needs: ['id', 'name'],
});

/** Greenhouse's tables as Fivetran copies them. Where the layouts differ, v3's name comes first. */
export const GREENHOUSE = {
  application: {
    names: ['application'],
    columns: {
      id: ['id'],
      status: ['status'],
      job: ['job_id'],
      prospect: ['prospect'],
      stage: ['job_interview_stage_id', 'stage_id', 'current_stage_id'],
      reason: ['rejection_reason_id', 'rejected_reason_id'],
      rejected: ['rejected_at'],
      seen: ['last_activity_at', 'created_at', 'applied_at'],
    },
    needs: ['id', 'status'],
  },
  job_application: {
    names: ['job_application'],
    columns: { application: ['application_id'], job: ['job_id'] },
    needs: ['application', 'job'],
  },
  job: {
    names: ['job'],
    columns: {
      id: ['id'],
      name: ['name'],
      code: ['requisition_id'],
      status: ['status'],
      closed: ['closed_at'],
      department: ['department_id'],
      template: ['is_template'],
    },
    needs: ['id', 'status'],
  },
  team: {
    names: ['job_hiring_manager', 'hiring_team'],
    columns: { job: ['job_id'], user: ['user_id'], role: ['role'] },
    needs: ['job', 'user'],
  },
  opening: {
    names: ['opening', 'job_opening'],
    columns: { id: ['id'], job: ['job_id'], isOpen: ['is_open', 'open'], status: ['status'] },
    needs: ['job'],
  },
  office: named('office'),
  job_office: { names: ['job_office'], columns: { job: ['job_id'], office: ['office_id'] }, needs: ['job', 'office'] },
  department: named('department'),
  job_department: {
    names: ['job_department'],
    columns: { job: ['job_id'], department: ['department_id'] },
    needs: ['job', 'department'],
  },
  stage: named('job_interview_stage', 'job_stage'),
  application_stage: {
    names: ['application_stage'],
    columns: { application: ['application_id'], stage: ['job_interview_stage_id'], entered: ['entered_at'] },
    needs: ['application', 'stage', 'entered'],
  },
  application_history: {
    names: ['application_history'],
    columns: { application: ['application_id'], stage: ['new_stage_id'], entered: ['updated_at'] },
    needs: ['application', 'stage', 'entered'],
  },
  rejection_detail: {
    names: ['rejection_detail'],
    columns: { application: ['application_id'], reason: ['rejection_reason_id'], rejected: ['rejected_at'] },
    needs: ['application', 'reason'],
  },
  rejection_reason: {
    names: ['rejection_reason'],
    columns: {
      id: ['id'],
      name: ['name', 'reason'],
      type: ['type_key', 'type_name', 'rejection_reason_type_name', 'type'],
    },
    needs: ['id'],
  },
  scorecard: {
    names: ['scorecard'],
    columns: {
      id: ['id'],
      application: ['application_id'],
      status: ['status'],
      kit: ['interview_kit_id'],
      interview: ['interview'],
      held: ['interviewed_at', 'submitted_at'],
      overall: ['candidate_rating', 'overall_recommendation'],
    },
    needs: ['id', 'application'],
  },
  rating: {
    names: ['scorecard_candidate_attribute', 'scorecard_attribute'],
    columns: {
      id: ['id'],
      scorecard: ['scorecard_id'],
      attribute: ['job_candidate_attribute_id'],
      name: ['name'],
      rating: ['candidate_attribute_rating', 'rating'],
    },
    needs: ['scorecard', 'rating'],
  },
  attribute: named('job_candidate_attribute'),
  interview_kit: {
    names: ['interview_kit'],
    columns: { id: ['id'], interview: ['job_interview_id'] },
    needs: ['id', 'interview'],
  },
  job_interview: {
    names: ['job_interview'],
    columns: { id: ['id'], stage: ['job_interview_stage_id'] },
    needs: ['id', 'stage'],
  },
  offer: {
    names: ['offer', 'offer_history'],
    columns: {
      id: ['id'],
      application: ['application_id'],
      status: ['status'],
      version: ['version'],
      sent: ['sent_on', 'sent_at'],
      changed: ['resolved_at', 'created_at', 'updated_at'],
    },
    needs: ['application', 'status'],
  },
} satisfies Record<string, TableSpec>;
