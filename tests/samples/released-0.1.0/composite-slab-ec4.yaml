# An office floor on trapezoidal sheeting. The sheet's values are illustrative: use your maker's.
id: S2
title: Composite floor slab to EN 1994-1-1
method: composite-slab-ec4

project:
  name: Example office block
  number: "2417"
  client: Example client
  firm: Example Consulting Engineers
revisions:
  - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}

inputs:
  # Geometry
  L: 3.0 m               # span
  spans: 3
  h: 130 mm              # overall depth
  acts_with_beams: true

  # The sheet, from the maker's data
  h_a: 60 mm             # depth
  e: 30 mm               # height of its centroid
  e_p: 33 mm             # height of its plastic neutral axis
  b_0: 480 mm/m          # mean width of the concrete ribs
  A_a: 1420 mm2/m
  I_a: 1.0e6 mm4/m
  f_y: 350 MPa
  M_pa: 11 kNm/m         # plastic moment

  # Longitudinal shear, from tests. Give m and k, or tau_u_Rk; each that is given is checked.
  m: 150 MPa
  k: 0.05 MPa
  tau_u_Rk: 0.22 MPa

  # Design resistances of the bare sheet, for concreting
  sheet:
    M_Rd: 9.0 kNm/m
    M_Rd_hog: 8.0 kNm/m
    V_Rd: 70 kN/m
    R_Rd_end: 16 kN/m
    R_Rd: 42 kN/m

  # Concrete and top mesh
  concrete: C30/37
  A_s: 193 mm2/m         # 7 mm bars at 200 mm

  # Loads
  g_1: 2.7 kN/m2         # self-weight
  g_2: 1.2 kN/m2         # finishes
  q: 3.5 kN/m2           # imposed
