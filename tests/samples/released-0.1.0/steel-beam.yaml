# Your own formulas, in US customary units.
id: B1
title: Steel floor beam, W16×31
paper: Letter
project: {name: Example warehouse, number: "2418", firm: Example Consulting Engineers}
revisions:
  - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}

inputs:
  L: {value: 24 ft, text: Span}
  s_b: {value: 8 ft, text: Spacing of the beams}
  q_L: {value: 80 psf, text: Live load}
  w_self: {value: 31 plf, text: Weight of the beam}
  F_y: {value: 50 ksi, text: "Yield stress, ASTM A992"}
  E: {value: 29000 ksi, text: Modulus of elasticity}
  d_b: {value: 15.9 in, text: Depth, symbol: d}
  t_w: {value: 0.275 in, text: Web thickness}
  lambda_f: {value: 6.28, text: Flange slenderness}
  lambda_w: {value: 51.6, text: Web slenderness}
  Z_x: {value: 54.0 in³, text: Plastic section modulus}
  I_x: {value: 375 in⁴, text: Moment of inertia}

steps:
  - reference: ANSI/AISC 360-16, Specification for Structural Steel Buildings (LRFD).
  - assume: The beam is simply supported, and the deck braces its top flange throughout.
  - not_checked: Construction loads, connections, web bearing and vibration.

  - heading: Loads
  - loads: q_D
    text: Dead load
    unit: psf
    rows:
      Slab and deck: 46 psf
      Ceiling and services: 10 psf
  - calc: w_D = q_D * s_b + w_self -> kip/ft
    text: Dead load on the beam
  - calc: w_L = q_L * s_b -> kip/ft
    text: Live load on the beam
  - calc: w_u = max(1.4 * w_D, 1.2 * w_D + 1.6 * w_L) -> kip/ft
    text: Factored load

  - heading: Flexure
  - check: lambda_f <= 0.38 * √(E / F_y)
    id: compact_flange
    text: Compact flange
    ref: Table B4.1b
    utilisation: false
  - calc: M_u = w_u * L² / 8 -> kip·ft
    text: Required strength
  - calc: M_n = F_y * Z_x -> kip·ft
    text: Nominal strength
    ref: Eq. F2-1
  - check: M_u <= 0.9 * M_n
    id: flexure
    text: Flexure

  - heading: Shear
  - check: lambda_w <= 2.24 * √(E / F_y)
    id: stocky_web
    text: Web is compact and yields in shear
    ref: G2.1(a)
    utilisation: false
  - calc: V_u = w_u * L / 2 -> kip
    text: Required strength
  - calc: V_n = 0.6 * F_y * d_b * t_w -> kip
    text: Nominal strength, with a resistance factor of 1
    ref: Eq. G2-1
  - check: V_u <= V_n
    id: shear
    text: Shear

  - heading: Deflection
  - calc: Delta_live = 5 * w_L * L⁴ / (384 * E * I_x) -> in
    text: Deflection under live load
  - check: Delta_live <= L / 360
    id: deflection
    text: Live-load deflection
