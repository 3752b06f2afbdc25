# The floor of a lecture hall, after the teaching example "Ribbed slab design" (Example 2.2).
id: F1
title: Lecture hall ribbed floor
method: ribbed-floor-ec2

project:
  name: Example lecture hall
  number: "2418"
  client: Example client
  firm: Example Consulting Engineers
revisions:
  - {id: A, date: 2026-12-01, text: First issue, prepared: AA, checked: BB}

inputs:
  concrete: C20/25
  f_yk: 300 MPa

  rib_spans: [4 m, 4 m, 4 m]     # between girder lines A to D
  girder_spans: [4 m, 4 m]       # between column lines 1 to 3

  rib:
    spacing: 400 mm
    b_w: 80 mm
    h: 260 mm                    # with the topping
    h_f: 60 mm
    cover: 15 mm
    link: 6 mm
    bar: 12 mm
    bundled: true                # two bars do not fit apart in this rib

  layers:                        # the ribs and topping are added for you
    - {name: Marble, thickness: 30 mm, unit_weight: 27 kN/m3}
    - {name: Screed, thickness: 20 mm, unit_weight: 23 kN/m3}
    - {name: Plaster, thickness: 20 mm, unit_weight: 23 kN/m3}
    - {name: Partitions, load: 1.5 kN/m2}
    - {name: Blocks, load: 2 kN/m2}
  q_k: 4 kN/m2

  edge_girder: {b: 300 mm, h: 300 mm, cover: 25 mm, link: 8 mm, bar: 16 mm}
  inner_girder: {b: 600 mm, h: 300 mm, cover: 25 mm, link: 8 mm, bar: 20 mm}
  tie_beam: {b: 200 mm, h: 300 mm, cover: 25 mm, link: 8 mm, bar: 12 mm}
