# yaml-language-server: $schema=../../schemas/market.schema.json
# A made-up role. Our managers' noise comes from the simulated log in inputs/logs.
version: 1
target: Northwind
job_level: senior
uncertainty: true # rivals' pay may be off by 5%, and the weights of rivals and candidates by 20%

items: # what a package is made of, and what one unit costs us in a year
  salary: { type: continuous, min: 80000, max: 160000, step: 500, cost: 1 }
  bonus: { type: continuous, min: 0, max: 30000, step: 500, cost: 0.8 }
  extra_leave: { type: integer, min: 0, max: 10, cost: 700 }
  remote: { type: binary, cost: 9000 }

limits: # our pay band
  salary: { min: 90000, max: 145000 }
budget: 165000

competencies:
  technical: { min: 1, max: 5 }
  experience: { min: 0, max: 15 }
  interview: { levels: { weak: 0, mixed: 0.35, good: 0.7, excellent: 1 } }

employers:
  - id: Northwind
    weights: { technical: 0.5, experience: 0.2, interview: 0.3 }
    rationality: calibrated
  - id: Harbor
    weights: { technical: 0.6, experience: 0.3, interview: 0.1 }
    offer: { salary: 128000, bonus: 8000, extra_leave: 2, remote: false }
    rationality: { beta: 0.08, epsilon: 0.01 }
  - id: Juniper
    weights: { technical: 0.35, experience: 0.25, interview: 0.4 }
    offer: { salary: 104000, bonus: 12000, extra_leave: 6, remote: true }
    rationality: { beta: 0.08, epsilon: 0.01 }

outside_option: 100000 # the salary that a candidate has by turning everyone down
candidates:
  - id: c1
    profile: { technical: 4.8, experience: 11, interview: excellent }
    weights: { salary: 0.65, bonus: 0.15, extra_leave: 0.1, remote: 0.1 }
  - id: c2
    profile: { technical: 4.2, experience: 7, interview: good }
    weights: { salary: 0.45, bonus: 0.1, extra_leave: 0.15, remote: 0.3 }
  - id: c3
    profile: { technical: 3.6, experience: 12, interview: good }
    weights: { salary: 0.55, bonus: 0.25, extra_leave: 0.15, remote: 0.05 }
    outside_option: 125000
  - id: c4
    profile: { technical: 3.4, experience: 4, interview: mixed }
    weights: { salary: 0.7, bonus: 0.1, extra_leave: 0.1, remote: 0.1 }
  - id: c5
    profile: { technical: 2.6, experience: 6, interview: good }
    weights: { salary: 0.4, bonus: 0.1, extra_leave: 0.3, remote: 0.2 }
  - id: c6
    profile: { technical: 2.2, experience: 3, interview: mixed }
    weights: { salary: 0.6, bonus: 0.2, extra_leave: 0.1, remote: 0.1 }

# A hire of utility 1 is worth this much to us in a year. qoffer maximises that worth less the package's cost.
objective: { type: net_value, value: 400000 }
# Or ask for the least that gets a strong hire four times in five:
# objective: { type: cheapest, probability: 0.8, min_utility: 0.8 }

sensitivity: # our own what-ifs, beside the standard ones
  - name: Harbor pays more than we think
    offers: { Harbor: { salary: { min: 130000, max: 145000 } } }
