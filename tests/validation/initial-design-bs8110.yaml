# The format is described in tests/support/validation.py.
- title: A rectangular beam on three spans
  example: initial-design
  without: [b_f, h_f]
  status: pass
  expect:
    - origin: separate arithmetic on Table 6, with F = (1.4 × 25 + 1.6 × 15) × 6 = 354 kN
      tolerance: rounding
      why: Nothing is rounded before the last figure.
      values:
        M_support: 212.4 kNm
        M_span: 169.92 kNm
        V: 230.1 kN
        A_s_support: 1474.26 mm2
        A_s_span: 1179.41 mm2
    - origin: separate arithmetic on BS 8110-1 Tables 3.7 to 3.10, with six 16 mm bars at midspan
      tolerance: 0.1 %
      why: The areas of bars are tabulated to four figures.
      values: {v_c: 0.6234 MPa, A_sv_req: 810.4 mm2/m, f_s: 271.7 MPa, r_max: "26.33"}

- title: A slab 160 mm deep on spans of 7 m
  inputs:
    {member: one-way-slab, spans: [7 m, 7 m, 7 m], g_k: 4.6 kN/m2, q_k: 1.5 kN/m2, f_cu: 35 MPa,
     f_y: 460 MPa, h: 160 mm, d: 130 mm}
  status: fail
  verdicts: {span_depth: fail}

- title: The same beam, with more imposed than dead load
  example: initial-design
  inputs: {q_k: 40 kN/m}
  without: [b_f, h_f]
  status: fail
  verdicts: {table_6_load: fail, table_6_spans: pass, table_6_lengths: pass}

- title: A two-way slab, 5 m by 6 m
  inputs:
    {member: two-way-slab, l_x: 5 m, l_y: 6 m, g_k: 7.5 kN/m2, q_k: 3 kN/m2, f_cu: 30 MPa,
     f_y: 460 MPa, h: 250 mm, d: 215 mm}
  status: pass
  expect:
    - origin: separate arithmetic, with M = 15.3 × 5 × 6 / 24
      tolerance: rounding
      why: Nothing is rounded before the last figure.
      values: {M: 19.125 kNm/m, A_s: 277.841 mm2/m}

- title: A flat slab on 400 mm columns, 5 m by 6 m apart
  inputs:
    {member: flat-slab, spans_x: [5 m, 5 m, 5 m], spans_y: [6 m, 6 m, 6 m],
     column: {b: 400 mm, h: 400 mm}, g_k: 7.5 kN/m2, q_k: 3 kN/m2, f_cu: 30 MPa, f_y: 460 MPa,
     h: 250 mm, d: 215 mm}
  status: fail
  verdicts: {punching: fail, punching_face: pass}
  expect:
    - origin: separate arithmetic, with 1.25 × 15.3 × 30 = 573.75 kN on 1600 mm and on 3850 mm
      tolerance: rounding
      why: Nothing is rounded before the last figure.
      values: {v_face: 1.66788 MPa, v_perimeter: 0.69314 MPa, M_y_support_col: 82.62 kNm/m}
