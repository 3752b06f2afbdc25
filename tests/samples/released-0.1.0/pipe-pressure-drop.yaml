# Your own formulas, with table look-ups and an equation that is solved.
id: P1
title: Pressure drop in a water main
project: {name: Example pumping station, number: "2419", firm: Example Consulting Engineers}
revisions:
  - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}

inputs:
  Q: {value: 20 L/s, text: Flow}
  D: {value: 125 mm, text: Bore}
  L_p: {value: 350 m, text: Length of the pipe}
  K_f: {value: 6.5, text: Sum of the fittings' loss coefficients}
  T: {value: 15 °C, text: Temperature of the water}
  material: {value: steel, text: Material of the pipe, choices: [plastic, steel, cast iron]}
  Delta_p_max: {value: 100 kPa, text: Pressure available}

tables:
  water:
    text: Water at atmospheric pressure
    columns: [density, viscosity]
    rows:
      10 °C: [999.7 kg/m³, 1.306 mPa·s]
      20 °C: [998.2 kg/m³, 1.002 mPa·s]
      30 °C: [995.7 kg/m³, 0.797 mPa·s]
  roughness:
    text: Roughness of new pipes
    rows: {plastic: 0.0015 mm, steel: 0.045 mm, cast iron: 0.26 mm}

steps:
  - assume: The flow is steady, and the pipe runs full and level.
  - not_checked: Surge, and the growth of roughness with age.

  - heading: Flow
  - {interpolate: rho, table: water, key: T, column: density, text: Density}
  - {interpolate: mu, table: water, key: T, column: viscosity, text: Viscosity}
  - {lookup: epsilon, table: roughness, key: material, text: Roughness}
  - calc: v = Q / (π * D² / 4) -> m/s
    text: Mean velocity
  - check: v <= 2 m/s
    id: velocity
    text: Velocity
  - calc: Re = rho * v * D / mu
    text: Reynolds number
  - check: Re >= 4000
    id: turbulent
    text: Flow is turbulent
    utilisation: false

  - heading: Losses
  - solve: f
    equation: 1 / √f == -2 * log10(epsilon / (3.7 * D) + 2.51 / (Re * √f))
    between: [0.005, 0.1]
    text: Friction factor
    ref: Colebrook
  - calc: Delta_p = (f * L_p / D + K_f) * rho * v² / 2 -> kPa
    text: Pressure drop
    ref: Darcy–Weisbach
  - check: Delta_p <= Delta_p_max
    id: pressure_drop
    text: Pressure drop
