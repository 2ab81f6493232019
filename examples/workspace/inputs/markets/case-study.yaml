# yaml-language-server: $schema=../../schemas/market.schema.json
# The paper's case study: three employers and five electrical engineers (its Tables 5 to 8).
# The paper prints no item ranges, item costs or level scores. They are inferred: see docs/methods/paper.md.
version: 1
target: A
job_level: high

items:
  salary: { type: continuous, min: 500, max: 2500, step: 1, cost: 1 }
  bonus: { type: continuous, min: 0, max: 500, step: 1, cost: 0.5 }
  flexible_hours: { type: integer, min: 0, max: 4, cost: 4000 }
  remote: { type: binary, cost: 4000 }

competencies:
  education: { levels: { BSc: 0, MSc: 0.43, PhD: 1 } }
  language: { levels: { medium: 0.06, good: 0.27, advanced: 0.64, native: 1 } }
  skills: { levels: { medium: 0.23, good: 0.42, high: 0.64, advanced: 1 } }
  experience: { levels: { 0-5: 0, 10-15: 0.42, 15-20: 0.74 } }
  psychological: { levels: { low: 0, medium: 0.35, good: 0.5, excellent: 1 } }

employers:
  - id: A
    weights: { education: 0.40, language: 0.10, skills: 0.10, experience: 0.25, psychological: 0.15 }
    rationality: rational
  - id: B
    weights: { education: 0.36, language: 0.04, skills: 0.20, experience: 0.30, psychological: 0.10 }
    offer: { salary: 900, bonus: 400, flexible_hours: 2, remote: false }
    rationality: rational
  - id: C
    weights: { education: 0.31, language: 0.14, skills: 0.16, experience: 0.14, psychological: 0.25 }
    offer: { salary: 800, bonus: 500, flexible_hours: 1, remote: true }
    rationality: rational

candidates:
  - id: c1
    profile: { education: MSc, language: native, skills: good, experience: 0-5, psychological: good }
    weights: { salary: 0.50, bonus: 0.20, flexible_hours: 0.20, remote: 0.10 }
  - id: c2
    profile: { education: PhD, language: medium, skills: medium, experience: 10-15, psychological: low }
    weights: { salary: 0.40, bonus: 0.20, flexible_hours: 0.15, remote: 0.25 }
  - id: c3
    profile: { education: BSc, language: good, skills: high, experience: 0-5, psychological: medium }
    weights: { salary: 0.35, bonus: 0.10, flexible_hours: 0.25, remote: 0.30 }
  - id: c4
    profile: { education: PhD, language: advanced, skills: advanced, experience: 15-20, psychological: excellent }
    weights: { salary: 0.60, bonus: 0.10, flexible_hours: 0.20, remote: 0.10 }
  - id: c5
    profile: { education: BSc, language: advanced, skills: high, experience: 0-5, psychological: good }
    weights: { salary: 0.55, bonus: 0.15, flexible_hours: 0.15, remote: 0.15 }

candidate_rationality: rational
objective: { type: two_stage, rev: 1 }
