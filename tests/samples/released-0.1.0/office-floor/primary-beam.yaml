id: PB
title: Primary beam
inputs:
  L: {value: 6 m, text: Each of two spans}
  G_1: {from: SB/B1.R_G, text: Permanent load from one side}
  G_2: {from: SB/B3.R_G, text: Permanent load from the other}
  Q_1: {from: SB/B1.R_Q, text: Imposed load from one side}
  Q_2: {from: SB/B3.R_Q, text: Imposed load from the other}
  w_self: {value: 0.8 kN/m, text: Allowance for the beam's weight}
steps:
  - assume: The primary beam is continuous over the middle column, with its bottom flange braced there.
  - not_checked: Deflection of the primary beam, and its web under the column's reaction.
  - heading: Analysis
  - text: A secondary beam frames into each side at the middle of each span.
  - beam: primary
    text: Design loads
    spans: [L, L]
    permanent:
      - 1.35 * w_self
      - {load: 1.35 * (G_1 + G_2), at: L / 2}
    variable:
      - {load: 1.5 * (Q_1 + Q_2), at: L / 2}
    diagrams: [loads, moment, shear]
    results:
      M_hog: {effect: hogging, unit: kNm, text: Greatest hogging moment}
      M_sag: {effect: sagging, unit: kNm, text: Greatest sagging moment}
      V_max: {effect: shear, unit: kN, text: Greatest shear}
  - call: firm/steel-section.yaml
    as: steel
    text: Section
    inputs:
      section: IPE 400
      M_Ed: max(M_hog, M_sag)
      V_Ed: V_max
