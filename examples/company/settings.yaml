# yaml-language-server: $schema=../schemas/settings.schema.json
# Northwind is a simulated company. Its tables have qoffer's own headers, so none is mapped here.
# For your own exports, qoffer init DIR --from FILE... writes the settings.
version: 1
seed: 1
currency: USD

# No result holds the salary of a single offer.
hide_offered_salary: true

# How the competency columns of the hiring logs are scored.
scales:
  technical: { min: 1, max: 5 }
  experience: { min: 0, max: 15 }
  interview: { levels: { weak: 0, mixed: 0.35, good: 0.7, excellent: 1 } }
weights: { technical: 0.5, experience: 0.2, interview: 0.3 }

# The items of a package. The salary is searched within its band.
pay:
  salary: { step: 1000 }
  bonus: { percent_of: salary }

# The past offers serve the open roles. The case study learns no item weights from them.
offers: { items: [] }

# By default, the advice spends what the usual offers do. To spend 2% more:
# goal: { spend: 0.02 }
