# The format is described in tests/support/validation.py.
- title: The example
  example: rc-section
  status: pass
  expect:
  - origin: separate arithmetic on §6.1, Exp. 6.2 and Exp. 6.8
    tolerance: 0.02 %
    why: Nothing is rounded before the last figure.
    values: {d: 499.5 mm, M_Rd: 408.08 kNm, V_Rd_c: 79.242 kN, V_Rd_s: 218.35 kN}
- title: Rib over a support
  inputs: {f_ck: 20 MPa, f_yk: 300 MPa, b: 80 mm, h: 260 mm, d: 233 mm, d_2: 35 mm, M_Ed: 11.512 kNm}
  status: pass
  expect:
  - origin: the ribbed slab worked example (Example 2.2), step 7
    tolerance: 0.4 %
    why: It reads the lever arm from charts.
    values: {A_s_req: 219.46 mm2}
  - origin: separate closed-form arithmetic on the parabola-rectangle block
    tolerance: 0.02 %
    why: Nothing is rounded.
    values: {A_s_req: 220.149 mm2}
  - origin: separate arithmetic on Exp. 9.1N
    tolerance: 0.5 %
    why: It takes f_ctm from Table 3.1, and the sheet from the formula.
    values: {A_s_min: 35.5403 mm2}
- title: Edge girder over a support
  inputs: {f_ck: 20 MPa, f_yk: 300 MPa, b: 300 mm, h: 300 mm, d: 259 mm, d_2: 35 mm, M_Ed: 59.442
      kNm}
  status: pass
  expect:
  - origin: the ribbed slab worked example (Example 2.2), step 7
    tolerance: 0.4 %
    why: It reads the lever arm from charts.
    values: {A_s_req: 1046.1 mm2}
  - origin: separate closed-form arithmetic on the parabola-rectangle block
    tolerance: 0.02 %
    why: Nothing is rounded.
    values: {A_s_req: 1046.47 mm2}
  - origin: separate arithmetic on Exp. 9.1N
    tolerance: 0.5 %
    why: It takes f_ctm from Table 3.1, and the sheet from the formula.
    values: {A_s_min: 148.148 mm2}
- title: Inner girder, doubly reinforced
  inputs: {f_ck: 20 MPa, f_yk: 300 MPa, b: 600 mm, h: 300 mm, d: 257 mm, d_2: 35 mm, M_Ed: 161.16
      kNm}
  status: pass
  expect:
  - origin: the ribbed slab worked example (Example 2.2), step 7
    tolerance: 0.4 %
    why: It reads the lever arm from charts.
    values: {A_s_req: 2915.62 mm2, A_s2_req: 518.16 mm2}
  - origin: separate closed-form arithmetic on the parabola-rectangle block
    tolerance: 0.02 %
    why: Nothing is rounded.
    values: {A_s_req: 2923.89 mm2, A_s2_req: 516.789 mm2}
  - origin: separate arithmetic on Exp. 9.1N
    tolerance: 0.5 %
    why: It takes f_ctm from Table 3.1, and the sheet from the formula.
    values: {A_s_min: 294.008 mm2}
- title: Rectangular block, singly reinforced
  inputs: {f_ck: 45 MPa, f_yk: 500 MPa, b: 300 mm, h: 500 mm, d: 455 mm, d_2: 50 mm, M_Ed: 163.0 kNm,
    stress_block: rectangular, xi_lim: '0.6', z_cap: '0.95'}
  status: pass
  expect:
  - origin: The Concrete Centre, spreadsheet TCC11, as recalculated by a third party
    tolerance: 0.2 %
    why: It allows for constants that the spreadsheet rounds.
    values: {A_s_req: 871.378 mm2}
- title: Rectangular block, doubly reinforced
  inputs: {f_ck: 40 MPa, f_yk: 500 MPa, b: 450 mm, h: 500 mm, d: 449 mm, d_2: 50 mm, M_Ed: 666.6 kNm,
    stress_block: rectangular, xi_lim: '0.5', z_cap: '0.95'}
  status: pass
  expect:
  - origin: The Concrete Centre, spreadsheet TCC11, as recalculated by a third party
    tolerance: 0.2 %
    why: It allows for constants that the spreadsheet rounds.
    values: {A_s_req: 4262.84 mm2, A_s2_req: 52.144 mm2}
- title: Flanged section with a capped lever arm
  inputs: {f_ck: 40 MPa, f_yk: 500 MPa, b: 300 mm, h: 450 mm, d: 399 mm, d_2: 50 mm, M_Ed: 283.0 kNm,
    stress_block: rectangular, xi_lim: '0.6', z_cap: '0.95', b_f: 900 mm, h_f: 100 mm}
  status: pass
  expect:
  - origin: The Concrete Centre, spreadsheet TCC11, as recalculated by a third party
    tolerance: 0.2 %
    why: It allows for constants that the spreadsheet rounds.
    values: {A_s_req: 1717.19 mm2}
- title: Shear with links
  inputs: {f_ck: 40 MPa, f_yk: 500 MPa, b: 200 mm, h: 490 mm, d: 440 mm, M_Ed: 20 kNm, V_Ed: 138.308
      kN, A_sl: 628.3 mm2}
  status: pass
  expect:
  - origin: The Concrete Centre, spreadsheet TCC11, as recalculated by a third party
    tolerance: 0.2 %
    why: It allows for constants that the spreadsheet rounds.
    values: {V_Rd_c: 54.041 kN, A_sw_req: 321.32 mm2/m}
- title: Beam with a steep strut
  inputs: {f_ck: 35 MPa, f_yk: 500 MPa, b: 300 mm, h: 600 mm, cover: 35 mm, bar: 25 mm, n_bars: '4',
    link: 10 mm, link_spacing: 100 mm, A_sl: 1900 mm2, M_Ed: 350 kNm, V_Ed: 600 kN, M_qp: 220 kNm,
    L: 7 m, system: simply-supported}
  status: pass
  expect:
  - origin: structuralcodes 0.7.2, given the strut angle and the service stress by separate arithmetic
    tolerance: 0.02 %
    why: The sheet takes bar areas to four figures.
    values: {V_Rd_c: 108.110 kN, V_Rd_max: 749.513 kN, A_sw_req: 1414.74 mm2/m, V_Rd_s: 666.183 kN,
      s_r_max: 227.315 mm, w_k: 0.244611 mm}
  - origin: Blueprints 0.8.0, Exp. 7.16b and 7.17, given the steel needed by separate arithmetic
    tolerance: 0.02 %
    why: The sheet takes bar areas to four figures.
    values: {N: '16.0890', l_d_lim: '18.8154'}
- title: Slab with its bars far apart
  inputs: {member: slab, f_ck: 25 MPa, f_yk: 500 MPa, b: 1 m, h: 200 mm, cover: 25 mm, bar: 16 mm,
    n_bars: '4', delta_c_dev: 5 mm, M_Ed: 45 kNm, V_Ed: 60 kN, M_qp: 25 kNm, L: 5 m, system: end-span}
  status: pass
  expect:
  - origin: structuralcodes 0.7.2, given the service stress by separate arithmetic
    tolerance: 0.05 %
    why: The sheet takes bar areas to four figures.
    values: {V_Rd_c: 82.6608 kN, s_r_max: 184.794 mm, w_k: 0.132562 mm}
  - origin: Blueprints 0.8.0, Exp. 7.16a and 7.17, given the steel needed by separate arithmetic
    tolerance: 0.05 %
    why: The sheet takes bar areas to four figures.
    values: {N: '22.6344', l_d_lim: '35.8002'}
