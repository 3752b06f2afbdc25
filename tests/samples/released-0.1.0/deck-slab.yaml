# A roof slab cast on 0.8 mm profiled sheeting, between secondary beams at 1 m centres.
id: D1
title: Roof deck slab
method: deck-slab-is456
layout: office

project:
  name: Example office block
  number: "2417"
  client: Example client
  firm: Example Consulting Engineers
revisions:
  - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}

inputs:
  # Materials
  f_ck: 25 MPa
  f_y: 500 MPa
  gamma_wet: 27 kN/m3
  gamma_concrete: 25 kN/m3

  # The sheet
  t: 0.8 mm
  h_r: 44 mm             # height of the ribs
  s_r: 130 mm            # spacing of the ribs
  w_sheet: 0.0778 kN/m2

  # The slab
  L_x: 1.0 m
  L_y: 5.4 m
  h_c: 100 mm            # concrete above the sheet
  d: 114 mm
  bar: 10 mm
  spacing: 130 mm        # one bar in each rib
  distribution: {bar: 8 mm, spacing: 300 mm}

  # Loads
  q_construction: 1 kN/m2
  q: 1.5 kN/m2
  layers:
    - {name: Screed, thickness: 75 mm, unit_weight: 24 kN/m3}
    - {name: Foam concrete, thickness: 75 mm, unit_weight: 10 kN/m3}
    - {name: Plaster, thickness: 15 mm, unit_weight: 21 kN/m3}
    - {name: Waterproofing membrane, load: 0.15 kN/m2}
    - {name: Wearing course, thickness: 25 mm, unit_weight: 25 kN/m3}
  long_term: true        # creep and shrinkage

  # Allowable loads, from the maker
  catalogue:
    bending:
      single: [{span: 1 m, load: 15 kN/m2}, {span: 1.5 m, load: 5.25 kN/m2}]
      multi: [{span: 1 m, load: 18.9 kN/m2}, {span: 1.5 m, load: 8.4 kN/m2}]
    deflection:
      single: [{span: 1 m, load: 15 kN/m2}, {span: 1.5 m, load: 5.25 kN/m2}]
      multi: [{span: 1 m, load: 18.9 kN/m2}, {span: 1.5 m, load: 8.4 kN/m2}]
