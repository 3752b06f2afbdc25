# Changes that survive because they cannot affect a result or a verdict. Keep the files in order.
# `source` is a part of the line, and `changes` are as tools/mutate.py prints them:
#
# calcsheet/codes/ec2/shear.py:
#   - source: maximum(square, 0)
#     changes: [0 to 0.1, 0 to -0.1]
#     reason: Why no job can tell the difference.

# deck-slab-is456
calcsheet/codes/is456/tables.yaml:
  - source: "550 MPa: 0.44"
    changes: [550 MPa to 605 MPa]
    reason: The last row serves every f_y above 500 MPa, and one above 550 MPa is refused.
  - source: "250 mm: 1.10"
    changes: [250 mm to 275 mm]
    reason: The next row replaces this one, and the rows that remain lie on the same line.
  - source: "275 mm: 1.05"
    changes: [275 mm to 302.5 mm]
    reason: The row moves past the cap of 300 mm, and the rows that remain lie on the same line.
calcsheet/methods/deck_slab_is456/inputs.py:
  - source: usual = (
    changes: [0.2 kN/m2 to 0.22 kN/m2, 80 kN/m2 to 88 kN/m2]
    reason: This is a plausible range.
  - source: tables = entries(
    changes: [5.25 kN/m2 to 5.775 kN/m2, 8.4 kN/m2 to 9.24 kN/m2]
    reason: These are examples for the starter job.
  - source: Series("layers"
    changes: [0 to -1]
    reason: No list has fewer than no items.
calcsheet/methods/deck_slab_is456/top_bars.py:
  - source: spans >= 3
    changes: [3 to 2.7]
    reason: The number of spans is whole.

# composite-slab-ec4
calcsheet/codes/ec4/longitudinal_shear.py:
  - source: _TRIAL_SECTIONS = 24
    changes: [24 to 26]
    reason: The grid only brackets each peak, which is then found to the millimetre.
  - source: middle = max(int(round(
    changes: [500 to 550, 1 to 2, 1 to 0]
    reason: Past midspan the ratio only falls, and the floor acts only on a span of under 4 mm.
  - source: range(_TRIAL_SECTIONS + 1)
    changes: [1 to 2]
    reason: One more trial section lies past midspan, where the ratio only falls.
  - source: zip([0, *grid]
    changes: [0 to 1]
    reason: The support has no moment, so it is never the worst section.

# rc-section-ec2 and the clauses of EN 1992
calcsheet/codes/ec2/cracking.py:
  - source: (h - x) / 3, h / 2)
    changes: [2 to 3]
    reason: The code's h / 2 is for members in tension. In bending, (h − x) / 3 is always less.
calcsheet/codes/ec2/deflection.py:
  - source: excess.value.si >= 0
    changes: [0 to 1]
    reason: It only prints a maximum that changes nothing.
calcsheet/codes/ec2/shear.py:
  - source: square.value.si >= 0
    changes: [0 to 1]
    reason: It only prints a maximum that changes nothing.
