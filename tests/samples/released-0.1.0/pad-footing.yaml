# Your own formulas, with a load table, a condition and a call to a built-in method.
id: F1
title: Square pad footing
project: {name: Example office block, number: "2417", firm: Example Consulting Engineers}
revisions:
  - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}

inputs:
  G_k: {value: 600 kN, text: Permanent load from the column}
  Q_k: {value: 250 kN, text: Imposed load from the column}
  M_k: {value: 60 kNm, text: Moment from the column}
  c_col: {value: 400 mm, text: Side of the column}
  B: {value: 2.4 m, text: Side of the footing}
  h_f: {value: 600 mm, text: Depth of the footing}
  d_f: {value: 525 mm, text: Mean effective depth}
  A_s: {value: 3142 mm², text: "Bottom steel each way, ten bars"}
  q_allow: {value: 200 kPa, text: Allowable bearing pressure}

steps:
  - assume: The footing is rigid, and the moment acts about one axis.
  - not_checked: Punching, sliding, settlement and the anchorage of the bars.

  - heading: Bearing
  - loads: N_k
    text: Service load on the ground
    unit: kN
    rows:
      Permanent: G_k
      Imposed: Q_k
      Footing: 25 kN/m³ * B² * h_f
  - calc: e = M_k / N_k -> mm
    text: Eccentricity
  - check: e <= B / 3
    id: eccentricity
    text: Resultant well inside the base
    utilisation: false
  - if: e <= B / 6
    text: Middle third
    yes: The whole base bears.
    no: Part of the base lifts.
    then:
      - calc: q_max = N_k / B² * (1 + 6 * e / B) -> kPa
        text: Greatest bearing pressure
    else:
      - calc: q_max = 2 * N_k / (3 * B * (B / 2 - e)) -> kPa
        text: Greatest bearing pressure
  - check: q_max <= q_allow
    id: bearing
    text: Bearing pressure

  - heading: Design forces
  - text: >
      The greatest pressure, {q_max}, is taken over the **whole** cantilever, with the factor for
      imposed load and no relief from the footing's weight. This is on the safe side.
  - calc: a = (B - c_col) / 2 -> m
    text: Length of the cantilever
  - calc: M_face = 1.5 * q_max * B * a² / 2 -> kNm
    text: Moment at the face of the column
  - calc: V_d = 1.5 * q_max * B * (a - d_f) -> kN
    text: Shear at one effective depth from the face

  - call: rc-section-ec2
    as: section
    text: Section at the face of the column
    inputs:
      member: slab
      f_ck: 30 MPa
      f_yk: 500 MPa
      b: B
      h: h_f
      d: d_f
      M_Ed: M_face
      V_Ed: V_d
      A_s_prov: A_s
      A_sl: A_s
