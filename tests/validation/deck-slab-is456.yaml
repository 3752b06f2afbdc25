# The format is described in tests/support/validation.py.
- title: The source's roof slab
  example: deck-slab
  without: [b_r, distribution, spans, top]
  status: pass
  verdicts:
    {sheet_bending_single: pass, sheet_bending_multi: pass, sheet_deflection_single: pass,
     sheet_deflection_multi: pass, bending: pass, simple_span: pass, shear: pass,
     deflection: pass}
  expect:
    - origin: the source calculation, parts 1.a to 2.d
      tolerance: rounding
      why: Each value must round to the printed one.
      values:
        W_wet: 4.3718 kN/m2
        w_bending_single: 15.00 kN/m2
        w_bending_multi: 18.90 kN/m2
        W_d: 6.690 kN/m2
        W_t: 8.19 kN/m2
        M: 0.82 kNm/m
        R: 0.095 MPa
        p_t_req: 0.022 %
        A_st_prov: 604.15 mm2/m
        p_t: 0.530 %
        V_u: 12.29 kN/m
        tau_v: 0.108 MPa
        tau_c: 0.501 MPa
        I_gr: 151320666.67 mm4/m
        M_r: 8.68 kNm/m
        delta: 0.03 mm
    - origin: separate arithmetic on the clauses
      tolerance: 0.02 %
      why: The source prints 136.8 mm²/m of minimum steel, which it takes on the effective depth.
      values:
        w_deflection_single: 15 kN/m2
        w_deflection_multi: 18.9 kN/m2
        M: 0.819 kNm/m
        p_t_req: 0.0218371 %
        A_st_min: 146.4 mm2/m
        A_st_prov: 604.152 mm2/m
        tau_v: 0.107763 MPa
        tau_c: 0.500601 MPa
        M_r: 8.68233 kNm/m
        delta: 0.0281893 mm

- title: The same slab on 1.25 m spans, between the catalogue's entries
  example: deck-slab
  inputs: {L_x: 1.25 m}
  status: pass
  expect:
    - origin: separate arithmetic, with log–log interpolation
      tolerance: 0.02 %
      why: Nothing is rounded before the last figure.
      values:
        W_wet: 4.3718 kN/m2
        w_bending_single: 8.41732 kN/m2
        w_bending_multi: 12.096 kN/m2
        w_deflection_single: 8.41732 kN/m2
        w_deflection_multi: 12.096 kN/m2
        W_t: 8.19 kN/m2
        M: 1.27969 kNm/m
        p_t_req: 0.0342054 %
        A_st_min: 146.4 mm2/m
        A_st_prov: 604.152 mm2/m
        tau_v: 0.134704 MPa
        tau_c: 0.500601 MPa
        M_r: 8.68233 kNm/m
        delta: 0.0688216 mm
