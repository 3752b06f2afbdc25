# The midspan section of a simply supported T-beam, with the shear near its support.
id: B1
title: Floor beam section
method: rc-section-ec2

project:
  name: Example office block
  number: "2417"
  client: Example client
  firm: Example Consulting Engineers
revisions:
  - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}

inputs:
  # Section
  b: 300 mm              # web
  h: 550 mm
  b_f: 1200 mm           # flange; the span limits the width that works
  h_f: 150 mm
  flange_sides: 2        # a T-beam; an L-beam has 1
  concrete: C30/37
  f_yk: 500 MPa

  # Forces
  M_Ed: 360 kNm
  V_Ed: 190 kN
  M_qp: 210 kNm          # for the crack width

  # Reinforcement. Without it, give d, and the sheet finds the areas needed.
  cover: 30 mm
  bar: 25 mm
  n_bars: 4
  link: 8 mm
  link_spacing: 225 mm
  A_sl: 982 mm2          # two bars run on to the support
  A_sf: 252 mm2/m        # across the flange: 8 mm bars at 200 mm

  # Deflection
  L: 7.5 m
  system: simply-supported
