# The format is described in tests/support/validation.py.
- title: A single span that fails in longitudinal shear
  inputs:
    {L: 4 m, spans: 1, h: 189 mm, h_a: 76 mm, e: 38 mm, A_a: 1620 mm2/m, I_a: 1.7e6 mm4/m,
     b_0: 500 mm/m, f_y: 255.1 MPa, m: 165 MPa, k: 0 MPa, concrete: C30/37, A_s: 252 mm2/m,
     g_1: 3.6 kN/m2, g_2: 0.9 kN/m2, q: 7.55 kN/m2}
  status: fail
  verdicts: {longitudinal_shear: fail}
  expect:
    - origin: a third party's office spreadsheet, quoted second-hand
      tolerance: rounding
      why: The value must round to the quoted one.
      values: {V_l_Rd: 32.2898 kN/m}

- title: The example job
  example: composite-slab-ec4
  status: pass
  expect:
    - origin: separate arithmetic, with coefficients from the three-moment equation
      tolerance: 0.02 %
      why: Nothing is rounded before the last figure.
      values:
        delta_a: 7.16942 mm
        sheet.M_Ed: 4.71572 kNm/m
        sheet.M_Ed_hog: 5.43375 kNm/m
        sheet.R_Ed: 18.63 kN/m
        M_Ed: 11.8294 kNm/m
        x_pl: 29.2353 mm
        M_pl_Rd: 42.435 kNm/m
        V_l_Rd: 26.72 kN/m
        L_x: 1077 mm
        V_Rd_c: 26.0264 kN/m
      utilisations: {partial_connection: 0.41795}

- title: A deep sheet on two rows of props, with the neutral axis in the sheet
  example: composite-slab-ec4
  inputs:
    {L: 6 m, spans: 1, h: 260 mm, h_a: 210 mm, e: 110 mm, e_p: 120 mm, b_0: 180 mm/m,
     A_a: 2400 mm2/m, I_a: 12e6 mm4/m, M_pa: 40 kNm/m, concrete: C20/25, propped: true, props: 2,
     tau_u_Rk: 0.08 MPa, A_s: 252 mm2/m}
  status: fail
  verdicts: {narrow_webs: fail, vertical_shear: fail}
  expect:
    - origin: separate arithmetic, trying a section at every millimetre
      tolerance: 0.02 %
      why: Nothing is rounded before the last figure.
      values:
        sheet.M_Ed_hog: 2.415 kNm/m
        M_pl_Rd: 85.2593 kNm/m
        L_x: 2408 mm
        M_Rd_x: 60.8106 kNm/m
        V_Rd_c: 11.9534 kN/m

- title: The draft's k, which has no unit
  example: composite-slab-ec4
  inputs: {k: 0.014}
  refused: {k: needs a unit}
