# The format is described in tests/support/validation.py.
- title: The worked example, with its bars bundled
  example: ribbed-floor
  status: pass
  verdicts: {rib.bar_spacing: pass}
  expect:
    - origin: Example 2.2, *Ribbed slab design*, steps 1, 2 and 7
      tolerance: rounding
      why: Each value must round to the printed one.
      values:
        f_cd: 11.33 MPa
        f_yd: 260.87 MPa
        G_k: 3.092 kN/m
        Q_k: 1.6 kN/m
        G_d: 4.174 kN/m
        rib.d: 233 mm
        rib.sag.b_eff: 400 mm
        rib.sagging.A_s_min: 35.54 mm2
        edge_girder.d: 259 mm
        edge_girder.hogging.A_s_min: 148.148 mm2
        inner_girder.d: 257 mm
        tie_beam.d: 261 mm
    - origin: Example 2.2, steps 5 and 7
      tolerance: 1.5 %
      why: It rounds the reactions, and its five load patterns miss the least one.
      values:
        inner_girder.line_B.R_max: 29.8 kN
        inner_girder.M_hog: 161.16 kNm
        inner_girder.M_sag: 101.59 kNm
        inner_girder.A_s_hog: 2915.62 mm2
    - origin: Example 2.2, step 7
      tolerance: 8 %
      why: These differ for the reasons given under departures.
      values:
        rib.M_hog: 11.512 kNm
        rib.M_sag: 9.506 kNm
        rib.A_s_hog: 219.46 mm2
        rib.A_s_sag: 160.4 mm2
        edge_girder.M_hog: 59.442 kNm
        edge_girder.M_sag: 37.728 kNm
        edge_girder.A_s_hog: 1046.1 mm2
        inner_girder.A_s2_hog: 518.16 mm2
        tie_beam.M_hog: 3.491 kNm
    - origin: Separate arithmetic, by the three-moment equation and the parabola-rectangle block
      tolerance: 0.2 %
      why: Both are exact.
      values:
        rib.M_hog: 11.1587 kNm
        rib.M_sag: 9.2005 kNm
        rib.V_max: 15.9381 kN
        rib.A_s_hog: 212.14 mm2
        rib.A_s_sag: 154.392 mm2
        edge_girder.M_hog: 61.0686 kNm
        edge_girder.M_sag: 38.9985 kNm
        edge_girder.A_s_hog: 1082.08 mm2
        inner_girder.M_hog: 161.582 kNm
        inner_girder.M_sag: 102.967 kNm
        inner_girder.A_s_hog: 2949.94 mm2
        inner_girder.A_s2_hog: 544.018 mm2
        tie_beam.M_hog: 3.24 kNm

- title: The worked example as printed
  example: ribbed-floor
  inputs:
    rib: {spacing: 400 mm, b_w: 80 mm, h: 260 mm, h_f: 60 mm, cover: 15 mm, link: 6 mm, bar: 12 mm,
      transverse_spacing: 2 m}
  status: fail
  verdicts: {rib.bar_spacing: fail}
  expect:
    - origin: Separate arithmetic, 80 − 2 × (15 + 6) − 2 × 12
      tolerance: rounding
      why: The bars are closer than §8.2 allows.
      values: {rib.s_clear: 14 mm}
