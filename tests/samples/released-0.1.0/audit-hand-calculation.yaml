# Checks a published hand calculation of a ribbed floor. Each `stated:` is the figure that its
# author printed, in the author's unit. Run `calcsheet audit` on this file to find the slips.
id: HC1
title: Ribbed floor, audit of a hand calculation
inputs:
  f_ck: {value: 20 Mpa, text: Concrete strength}
  f_ctm: {value: 2.2 mpa, text: Mean tensile strength}
  f_yk: {value: 300 Mpa, text: Yield strength of the bars}
  E_s: {value: 200 GPa, text: Modulus of the bars}
  gamma: {value: 25 KN/m3, text: Unit weight of concrete}
  q_k: {value: 4 KN/m2, text: Imposed load}
  h: {value: 300 mm, text: "Overall depth of the floor, as specified"}
  h_f: {value: 60 mm, text: Topping}
  h_w: {value: 200 mm, text: Rib below the topping}
  b_w: {value: 80 mm, text: Rib width}
  s: {value: 400 mm, text: Rib spacing}
  L: {value: 4 m, text: Rib span}
  b_g: {value: 600 mm, text: Inner girder width}
  c: {value: 25 mm, text: Girder cover}
  phi_link: {value: 8 mm, text: Girder links}
  phi_bar: {value: 20 mm, text: Girder bars}
  M_rib: {value: 9.506 KNm, text: "Rib, sagging moment"}
  M_g: {value: 161.16 KNm, text: "Girder, hogging moment"}
steps:
  - heading: Materials
  - calc: f_cd = 0.85 * f_ck / 1.5
    text: Design strength of concrete
    stated: 11.33 Mpa
  - calc: f_yd = f_yk / 1.15
    text: Design yield strength
    stated: 260.87 Mpa
  - calc: epsilon_yd = f_yd / E_s -> ‰
    text: Yield strain
    stated: 1.74 %

  - heading: Loads
  - calc: Q_k = q_k * s -> kN/m
    text: Imposed load on a rib
    stated: 1.6 KN/m
  - calc: g_k = b_g * h * gamma -> kN/m
    text: Weight of the girder
    stated: 4.5 KN.m
  - calc: g_d = 1.35 * g_k
    text: Its design value
    stated: 6.08 KN.m

  - heading: Rib, end span
  - calc: h_rib = h_f + h_w
    text: Overall depth, as designed
    stated: 300 mm
  - calc: d_rib = h_rib - 15 mm - 6 mm - 12 mm / 2
    text: Effective depth
    stated: 233 mm
  - calc: b_eff = min(b_w + 2 * (0.2 * (s - b_w) / 2 + 0.1 * 0.85 * L), s) -> mm
    text: Effective flange width
    ref: EN 1992-1-1, 5.3.2.1
    stated: 384 mm
  - calc: mu_rib = M_rib / (f_cd * b_eff * d_rib^2)
    text: Relative moment
    stated: 0.0386
  - calc: A_s_rib = M_rib / (f_yd * 0.975 * d_rib) -> mm2
    text: Steel required, with the author's lever arm
    stated: 160.40 mm2

  - heading: Inner girder, over the support
  - calc: d = h - c - phi_link - phi_bar / 2
    text: Effective depth
    stated: 257 mm
  - calc: d_2 = c + phi_link + phi_bar / 2
    text: Depth to the compression bars
    stated: 35 mm
  - calc: A_s_min = 0.26 * f_ctm / f_yk * b_g * d -> mm2
    text: Least steel
    ref: EN 1992-1-1, 9.2.1.1
    stated: 148.148 mm2
  - calc: M_lim = 0.295 * f_cd * b_g * d^2 -> kNm
    text: Greatest moment without compression bars
    stated: 132.455 KNm
  - calc: A_s2 = (M_g - M_lim) / ((f_yd - f_cd) * (d - d_2)) -> mm2
    text: Compression steel required
    stated: 518.160 mm2
  - check: A_s2 <= 2 * pi * phi_bar^2 / 4
    id: compression_steel
    text: Two bars are enough
