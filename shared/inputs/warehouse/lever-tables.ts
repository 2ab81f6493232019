import type { TableSpec } from './tables.ts';

/** Lever's tables as Fivetran copies them. Our name `application` is always an opportunity's id. */
export const LEVER = {
  opportunity: {
    names: ['opportunity'],
    columns: {
      id: ['id'],
      stage: ['stage_id'],
      archived: ['archived_at'],
      reason: ['archived_reason_id'],
      seen: ['last_interaction_at', 'created_at'],
    },
    needs: ['id', 'archived'],
  },
  application: {
    names: ['application'],
    columns: {
      id: ['id'],
      application: ['opportunity_id', 'candidate_id'],
      posting: ['posting_id'],
      manager: ['posting_hiring_manager_id'],
      hiredFor: ['requisition_for_hire_id'],
    },
    needs: ['application', 'posting'],
  },
  posting: {
    names: ['posting'],
    columns: {
      id: ['id'],
      name: ['text'],
      status: ['state'],
      code: ['requisition_code'],
      manager: ['hiring_manager_id'],
      department: ['categories_department', 'categories_team'],
      level: ['categories_level'],
      location: ['categories_location'],
    },
    needs: ['id', 'status'],
  },
  requisition: {
    names: ['requisition'],
    columns: {
      id: ['id'],
      code: ['requisition_code'],
      status: ['status'],
      manager: ['hiring_manager_id'],
      total: ['headcount_total'],
      hired: ['headcount_hired'],
    },
    needs: ['id', 'status'],
  },
  requisition_posting: {
    names: ['requisition_posting'],
    columns: { requisition: ['requisition_id'], posting: ['posting_id'] },
    needs: ['requisition', 'posting'],
  },
  stage: { names: ['stage'], columns: { id: ['id'], name: ['text'] }, needs: ['id', 'name'] },
  history: {
    names: ['opportunity_stage_history'],
    columns: { application: ['opportunity_id'], stage: ['stage_id'], entered: ['updated_at'] },
    needs: ['application', 'stage', 'entered'],
  },
  archive_reason: {
    names: ['archive_reason'],
    columns: { id: ['id'], name: ['text'], type: ['type'] },
    needs: ['id', 'name'],
  },
  interview: { names: ['interview'], columns: { id: ['id'], stage: ['stage_id'], held: ['date'] }, needs: ['id'] },
  feedback_form: {
    names: ['feedback_form'],
    columns: {
      id: ['id'],
      application: ['opportunity_id'],
      interview: ['interview_id'],
      template: ['template_id'],
      completed: ['completed_at'],
      overall: ['score_system_value'],
    },
    needs: ['id', 'application'],
  },
  form_field: {
    names: ['feedback_form_field'],
    columns: { form: ['feedback_form_id'], index: ['field_index'], rating: ['value_number', 'value_decimal'] },
    needs: ['form', 'index', 'rating'],
  },
  template_field: {
    names: ['feedback_template_field', 'template_field'],
    columns: {
      template: ['template_id', 'feedback_template_id'],
      index: ['field_index', 'index'],
      name: ['text'],
      type: ['type'],
    },
    needs: ['template', 'index', 'name', 'type'],
  },
  offer: {
    names: ['offer'],
    columns: {
      id: ['id'],
      application: ['opportunity_id', 'candidate_id'],
      status: ['status'],
      created: ['created_at'],
      sent: ['sent_at', 'created_at'],
      fields: ['fields'],
    },
    needs: ['id', 'application', 'status'],
    nested: ['fields'],
  },
  offer_field: {
    names: ['offer_field'],
    columns: { offer: ['offer_id'], name: ['identifier', 'text'], value: ['value'] },
    needs: ['offer', 'name', 'value'],
  },
} satisfies Record<string, TableSpec>;
