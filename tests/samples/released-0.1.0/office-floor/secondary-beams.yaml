id: SB
title: Secondary beams
schedule:
  file: secondary-beams.csv
  results: [M_Ed, delta]
  show: [B1, B3, B4]   # the two that load the primary beam, and the one that governs
inputs:
  section: {text: Section, choices: [IPE 270, IPE 300, IPE 330, IPE 360, IPE 400, IPE 450]}
  L: {unit: m, text: Span}
  b: {unit: m, text: Loaded width}
  g_k: {from: L1.g_k, text: Permanent load}
  q_k: {from: L1.q_k, text: Imposed load}
  w_self: {value: 0.8 kN/m, text: Allowance for the beam's weight}
  E: {value: 210 GPa, text: Modulus of elasticity}
steps:
  - assume: Each beam is simply supported, and takes the load on half of each adjacent slab span.
  - heading: Forces
  - calc: R_G = (g_k * b + w_self) * L / 2 -> kN
    text: Permanent reaction
  - calc: R_Q = q_k * b * L / 2 -> kN
    text: Imposed reaction
  - calc: V_Ed = 1.35 * R_G + 1.5 * R_Q -> kN
    text: Design shear
  - calc: M_Ed = V_Ed * L / 4 -> kNm
    text: Design moment
  - call: firm/steel-section.yaml
    as: steel
    text: Section
    inputs: {section: section, M_Ed: M_Ed, V_Ed: V_Ed}
  - heading: Deflection
  - calc: delta = 5 * 2 * (R_G + R_Q) * L³ / (384 * E * steel.I_y) -> mm
    text: Total deflection
  - check: delta <= L / 250
    id: deflection
    text: Deflection
