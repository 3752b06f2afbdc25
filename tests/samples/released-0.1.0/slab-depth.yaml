# A slab whose self-weight follows its depth, so that `calcsheet size` can vary it:
#   calcsheet size examples/slab-depth.yaml --vary "h = 100 .. 200 mm" --find smallest
# The sheet's values are illustrative: use your maker's.
id: S3
title: Composite floor slab
method: composite-slab-ec4

project:
  name: Example office block
  number: "2417"
  client: Example client
  firm: Example Consulting Engineers
revisions:
  - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}

inputs:
  L: 3.0 m               # span
  spans: 3
  h: 130 mm              # overall depth

  # The sheet, from the maker's data
  h_a: 60 mm
  e: 30 mm
  e_p: 33 mm
  b_0: 480 mm/m
  A_a: 1420 mm2/m
  I_a: 1.0e6 mm4/m
  f_y: 350 MPa
  M_pa: 11 kNm/m
  m: 150 MPa
  k: 0.05 MPa
  sheet: {M_Rd: 9.0 kNm/m, M_Rd_hog: 8.0 kNm/m, V_Rd: 70 kN/m, R_Rd_end: 16 kN/m, R_Rd: 42 kN/m}

  concrete: C30/37
  A_s: 252 mm2/m         # 8 mm bars at 200 mm

  # The topping, the ribs and the sheet
  g_1: = (h - h_a + h_a * b_0) * 26 kN/m3 + 0.12 kN/m2
  g_2: 1.2 kN/m2         # finishes
  q: 7.5 kN/m2           # imposed
