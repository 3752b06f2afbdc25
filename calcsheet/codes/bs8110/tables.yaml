table_6:
  title: Ultimate bending moments and shear forces
  rows:
    distributed loads:   {support: 0.100, span: 0.080, shear: 0.65}
    central point loads: {support: 0.150, span: 0.175, shear: 0.65}

# Shares of the web's width times the overall depth. For a flanged section, the larger of the
# values that BS 8110-1 Table 3.25 gives for different shapes of flange.
minimum_steel:
  title: Minimum reinforcement
  rows:
    250 MPa: {rectangle: 0.24 %, web in tension: 0.32 %, flange in tension: 0.48 %}
    460 MPa: {rectangle: 0.13 %, web in tension: 0.18 %, flange in tension: 0.26 %}

# BS 8110-1 Table 3.14, across the shorter span, by l_y / l_x. `simple` has four discontinuous
# edges. `span` and `support` have one long edge continuous, the worst case that has one.
panel_moments:
  title: Moment coefficients for a two-way panel
  rows:
    "1.0": {simple: 0.055, span: 0.043, support: 0.057}
    "1.1": {simple: 0.065, span: 0.048, support: 0.065}
    "1.2": {simple: 0.074, span: 0.053, support: 0.071}
    "1.3": {simple: 0.081, span: 0.057, support: 0.076}
    "1.4": {simple: 0.087, span: 0.060, support: 0.081}
    "1.5": {simple: 0.092, span: 0.063, support: 0.084}
