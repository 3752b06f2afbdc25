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
calcsheet/designs/deck_slab_is456/inputs.py:
  - source: usual = (
    changes: [0.2 kN/m2 to 0.22 kN/m2, 80 kN/m2 to 88 kN/m2]
    reason: This is a plausible range.
  - source: tables = entries(
    changes: [5.25 kN/m2 to 5.775 kN/m2, 8.4 kN/m2 to 9.24 kN/m2]
    reason: These are examples for the starter job.
  - source: Series("layers"
    changes: [0 to -1]
    reason: No list has fewer than no items.
calcsheet/designs/deck_slab_is456/strength.py:
  - source: minimum(s["n_r"], 1)
    changes: [1 to 1.1]
    reason: This line is reached only with less than one bar in a rib.
calcsheet/designs/deck_slab_is456/top_bars.py:
  - source: spans >= 3
    changes: [3 to 2.7]
    reason: The number of spans is whole.

# composite-slab-ec4
calcsheet/codes/ec4/longitudinal_shear.py:
  - source: _TRIAL_SECTIONS = 24
    changes: [24 to 26]
    reason: The grid only brackets each peak, which is then found to the millimetre.
  - source: middle = max(round(floor(
    changes: [1 to 2, 1 to 0]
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
  - source: is_true(excess >= 0)
    changes: [0 to 1]
    reason: It only prints a maximum that changes nothing.
calcsheet/codes/ec2/shear.py:
  - source: is_true(square >= 0)
    changes: [0 to 1]
    reason: It only prints a maximum that changes nothing.

# initial-design-bs8110
calcsheet/codes/bs8110/detailing.py:
  - source: if is_true(mild) else
    changes: [250 MPa to 225 MPa]
    reason: That half of the line is reached only above 250 MPa.
calcsheet/codes/bs8110/moments.py:
  - source: n >= 3
    changes: [3 to 2.7]
    reason: The number of spans is whole.
calcsheet/designs/initial_design_bs8110/arrangement.py:
  - source: misfit = 0.0 if
    changes: [0.0 to 0.1]
    reason: Every trial that fits has the same value, which is below that of any other.
  - source: max(1, math.floor(min(exact, widest)
    changes: [1 to 2]
    reason: It avoids a division by zero. Bars closer than 150 mm fail either way.
  - source: yield _trial(ratios, 1, one / spacing, 0, phi, 0)
    changes: [1 to 2, 0 to 1]
    reason: Every trial in a slab has the same values, so their order stays.
calcsheet/designs/initial_design_bs8110/columns.py:
  - source: maximum(width / span, 1)
    changes: [1 to 0.9]
    reason: This line is reached only where the width exceeds the span.
calcsheet/designs/initial_design_bs8110/data.py:
  - source: s["link"] > "0 mm"
    changes: [0 mm to 0.1 mm]
    reason: A link is 0 mm or the size of a bar.
calcsheet/designs/initial_design_bs8110/forces.py:
  - source: .value < -1e-3
    changes: [0.001 to 0.0011, 0.001 to 0.0009]
    reason: A millinewton is an allowance for round-off.
calcsheet/designs/initial_design_bs8110/inputs.py:
  - source: for unit, most, when in
    changes: [200 to 220, 15 to 16]
    reason: These are usual ranges, which refuse nothing and change no result.
calcsheet/designs/initial_design_bs8110/steel.py:
  - source: if len(places) > 1
    changes: ["> to <", 1 to 2, 1 to 0]
    reason: It only decides whether each place has a heading.
  - source: if len(designer.schedule) > 1
    changes: ["> to <", 1 to 2, 1 to 0]
    reason: It only decides whether a table repeats the bars.
  - source: label = where[0].upper() + where[1:]
    changes: [0 to 1, 1 to 2]
    reason: It only capitalises a label in that table.

# ribbed-floor-ec2
calcsheet/designs/ribbed_floor_ec2/analysis.py:
  - source: span=span).value.si, 3)
    changes: [3 to 4]
    reason: Either rounding only hides round-off.
  - source: is_true(R <
    changes: [-0.0005 N to -0.00055 N, -0.0005 N to -0.00045 N]
    reason: The margin only hides round-off.
calcsheet/designs/ribbed_floor_ec2/choosing.py:
  - source: provide(
    changes: [0 to 1]
    reason: Every set starts with at least one bar.
  - source: legs = 0 if
    changes: [0 to 1]
    reason: Only more than two legs add bars.
  - source: M_Ed / (0.8 * d * m.f_yd)
    changes: [0.8 to 0.88]
    reason: It guesses the bars for a section that no bars can make strong enough.
calcsheet/designs/ribbed_floor_ec2/design.py:
  - source: 0 if in_full else 1
    changes: [1 to 2]
    reason: A section that is used more than once fails, and so is shown in full.
calcsheet/designs/ribbed_floor_ec2/floor.py:
  - source: needed <= 0
    changes: [0 to 0.1]
    reason: The number of ribs is whole.
calcsheet/designs/ribbed_floor_ec2/inputs.py:
  - source: _bars("2
    changes: [25 mm to 27.5 mm, 8 mm to 8.8 mm, 20 mm to 22 mm, 6 mm to 6.6 mm, 12 mm to 13.2 mm]
    reason: These are examples for the starter job.
  - source: _beam("
    changes: [200 mm to 220 mm, 300 mm to 330 mm, 400 mm to 440 mm, 500 mm to 550 mm,
              12 mm to 13.2 mm, 20 mm to 22 mm]
    reason: These are examples for the starter job.
  - source: at_least=0, at_most=30
    changes: [0 to -1]
    reason: No list has fewer than no items.
calcsheet/designs/ribbed_floor_ec2/member.py:
  - source: (2 * bar + gap)), 2)
    changes: [2 to 2.2, 2 to 1.8]
    reason: The count is rounded to a whole number.
  - source: is_true(limit >= 2.5)
    changes: [2.5 to 2.75]
    reason: It only prints a maximum that changes nothing.
calcsheet/designs/ribbed_floor_ec2/places.py:
  - source: "number: int = 0"
    changes: [0 to 1]
    reason: There is one set of through bars, whatever its number.
calcsheet/designs/ribbed_floor_ec2/schedule.py:
  - source: if place.face == "top" else
    changes: ["== to !="]
    reason: It only chooses the bars that the sketch of a section shows.
  - source: spans, last =
    changes: [1 to 2]
    reason: It places a label on the elevation.
  - source: middle = (
    changes: [2 to 3]
    reason: It places a label on the elevation.
  - source: label_at = spans
    changes: [2 to 3, == to !=, 0 to 1, 5 to 6]
    reason: It places a label on the elevation.
  - source: span % 2 == 1
    changes: [== to !=, 2 to 3, 1 to 2]
    reason: It draws lapped bars apart.
  - source: laps = whole(
    changes: [1 m to 1.1 m, 1 m to 0.9 m, 0 to 0.1, 0 to -0.1]
    reason: The count is rounded, and the floor of 1 m acts only on a lap near 11 m long.
  - source: i, j = max(choices
    changes: [0 to 1]
    reason: It chooses which of two sections with as many bars is drawn.
calcsheet/designs/ribbed_floor_ec2/sections.py:
  - source: if k > 1 else n
    changes: [1 to 0]
    reason: It only prints a factor of 1.
  - source: s["link"] > 0
    changes: ["> to <"]
    reason: The check is made only where the link is zero, so it fails either way.
