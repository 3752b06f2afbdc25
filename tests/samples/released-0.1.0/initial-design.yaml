# A continuous floor beam at scheme stage, with the slab as its flange.
id: B1
title: Initial design of a floor beam
method: initial-design-bs8110

project:
  name: Example office block
  number: "2417"
  client: Example client
  firm: Example Consulting Engineers
revisions:
  - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}

inputs:
  member: beam
  spans: [6 m, 6 m, 6 m]

  # Loads
  g_k: 25 kN/m           # dead, with self-weight
  q_k: 15 kN/m           # imposed

  # Materials
  f_cu: 30 MPa
  f_y: 460 MPa

  # Section
  b: 300 mm              # web
  h: 500 mm
  d: 450 mm
  b_f: 1100 mm           # flange
  h_f: 150 mm
