# One recommendation of a paper. It is an example of the language, not a design code.
format: 1
id: wang_2023
title: Air valves by difference of level, after Wang et al. (2023)

sources:
  wang:
    cite: Wang et al. (2023)
    title: AQUA 72(8), as restated
    author: Wang et al.
    edition: "2023"
    note: The paper was not consulted directly.

notes:
  partial:
    text: >-
      This ruleset has only the spacing of air valves by level. It leaves out the rest of the paper, so it places no
      drain and sizes no valve.

parameters:
  level_step:
    title: The difference of level between neighbouring air valves.
    default: 8 m
    above: 0 m
    source: &step {ref: wang, note: It says "about". This is taken as the most.}

placement:
  high-point:
    at: vertex
    when: is_summit
    place: combination
    source: assumed
    reason: The steps of level are counted to each summit, which needs a valve of its own.
  level-step:
    at: run
    every: level_step
    measure: level
    place: air_vacuum
    source: *step

examples:
  a-knee:
    title: 40 m of rise in five steps. The first 9 m take 900 m, and the other 31 m take 100 m
    profile: |
      chainage,elevation
      0,0
      900,9
      1000,40
    valves:
      - {at: 800 m, kind: air_vacuum}
      - {at: 922.58 m, kind: air_vacuum}
      - {at: 948.39 m, kind: air_vacuum}
      - {at: 974.19 m, kind: air_vacuum}
    quiet: [high-point]
  a-low-hill:
    profile: |
      chainage,elevation
      0,0
      3000,8
      6000,0
    valves: [{at: 3000 m, kind: combination, rules: high-point}]
    quiet: [level-step]
