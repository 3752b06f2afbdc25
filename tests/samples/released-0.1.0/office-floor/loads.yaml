id: L1
title: Floor loads
inputs:
  V_c: {value: 0.099 m³/m², text: "Volume of concrete, from data sheet A1"}
steps:
  - reference: EN 1991-1-1:2002, Densities, self-weight and imposed loads for buildings.
  - heading: Permanent loads
  - loads: g_1
    text: Self-weight of the slab
    unit: kN/m²
    rows:
      Concrete, wet: 26 kN/m³ * V_c
      Deck: 0.12 kN/m²
  - loads: g_2
    text: Finishes
    unit: kN/m²
    rows:
      Raised floor: 0.6 kN/m²
      Ceiling: 0.15 kN/m²
      Services: 0.45 kN/m²
  - calc: g_k = g_1 + g_2 -> kN/m²
    text: Permanent load
    output: true
  - heading: Imposed loads
  - loads: q_k
    text: Imposed load
    ref: EN 1991-1-1, 6.3.1.2
    unit: kN/m²
    rows:
      Offices, category B: 3.0 kN/m²
      Light partitions: 0.5 kN/m²
