# The firm's own method: a rolled section under given forces.
title: Restrained steel section
inputs:
  section: {text: Section, choices: [IPE 270, IPE 300, IPE 330, IPE 360, IPE 400, IPE 450]}
  M_Ed: {unit: kNm, text: Design moment}
  V_Ed: {unit: kN, text: Design shear}
  f_y: {value: 355 MPa, text: Yield strength, max: 355 MPa}
tables:
  sections:
    text: IPE sections
    columns: [W_pl, I_y, A_v]
    rows:
      IPE 270: [484 cm³, 5790 cm⁴, 22.1 cm²]
      IPE 300: [628 cm³, 8356 cm⁴, 25.7 cm²]
      IPE 330: [804 cm³, 11770 cm⁴, 30.8 cm²]
      IPE 360: [1019 cm³, 16270 cm⁴, 35.1 cm²]
      IPE 400: [1307 cm³, 23130 cm⁴, 42.7 cm²]
      IPE 450: [1702 cm³, 33740 cm⁴, 50.8 cm²]
steps:
  - reference: EN 1993-1-1:2005, Design of steel structures, general rules.
  - assume: Steel sections are Class 1, with the top flange restrained, and a material factor of 1.
  - not_checked: Buckling of the beams during construction, connections and floor vibration.
  - {lookup: W_pl, table: sections, key: section, column: W_pl, text: Plastic modulus}
  - {lookup: I_y, table: sections, key: section, column: I_y, text: Second moment of area}
  - {lookup: A_v, table: sections, key: section, column: A_v, text: Shear area}
  - check: M_Ed <= W_pl * f_y
    id: bending
    text: Bending
    ref: EN 1993-1-1, 6.2.5
  - check: V_Ed <= 0.5 * A_v * f_y / √3
    id: shear
    text: Shear, low enough not to reduce bending
    ref: EN 1993-1-1, 6.2.8
