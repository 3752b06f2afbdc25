# The worked example in M. Crisinel, "Composite Slabs": HiBond 55/0.88 sheeting on three spans.
id: S1
title: Composite floor slab
method: composite-slab-draft-ec4

project:
  name: Example office block
  number: "2417"
  client: Example client
  firm: Example Consulting Engineers
revisions:
  - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}

inputs:
  # Geometry
  L: 2.8 m               # span
  spans: 3
  h: 120 mm              # overall depth

  # The sheet, from the maker's data
  h_a: 55 mm             # depth
  e: 27.5 mm             # height of its centroid
  b_0: 500 mm/m          # mean width of the concrete ribs
  A_a: 1295 mm2/m
  I_a: 0.66e6 mm4/m
  f_y: 320 MPa
  m: 83 MPa              # m and k come from shear-bond tests
  k: 0.014

  # Concrete and top mesh
  concrete: C30/37
  reinforcement: S550
  A_s: 188 mm2/m         # 6 mm bars at 150 mm

  # Loads
  g_1: 2.3 kN/m2         # self-weight
  g_2: 1.2 kN/m2         # finishes
  q: 5.0 kN/m2           # imposed

  # The paper loads one end span. Remove this line to use the worst pattern.
  deflection_pattern: end-span
