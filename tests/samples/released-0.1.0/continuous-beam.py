"""A three-span concrete beam: analysis, bending at the worst support, and the figures of both."""

from calcsheet import (
    Sheet,
    bar_layer,
    beam_diagram,
    cross_section,
    pi,
    point_load,
    stress_block,
)

s = Sheet("Continuous beam", id="B1", project={"name": "Office block"})

s.heading("Loads")
spans = [s.input(f"L_{i}", L, f"Span {i}") for i, L in enumerate(["5 m", "6.5 m", "4 m"], 1)]
g_k = s.input("g_k", "18 kN/m", "Permanent load, with self-weight")
q_k = s.input("q_k", "12 kN/m", "Imposed load")
G_k = s.input("G_k", "30 kN", "Trimmer beam on span 2")
g_d = s.calc("g_d", 1.35 * g_k, "kN/m", "Design permanent load", ref="EN 1990, 6.10")
q_d = s.calc("q_d", 1.5 * q_k, "kN/m", "Design imposed load")
G_d = s.calc("G_d", 1.35 * G_k, "kN", "Design load from the trimmer")

s.heading("Analysis")
beam = s.beam("B1", spans, [g_d, point_load(G_d, at="2.5 m", span=2)], [q_d], "Ultimate loads")
s.figure(beam_diagram(beam, "loads"), "Spans and design loads")
s.figure(beam_diagram(beam, "patterns"), "Load patterns that govern")
s.figure(beam_diagram(beam, "moment"), "Envelope of bending moment")
s.figure(beam_diagram(beam, "shear"), "Envelope of shear force")
s.figure(beam_diagram(beam, "reactions"), "Reactions")
M_Ed = beam.result("M_Ed", "hogging", "kNm", "Greatest hogging moment")

s.heading("Bending at the worst support")
b = s.input("b", "300 mm", "Web width")
h = s.input("h", "550 mm", "Depth")
c = s.input("c", "30 mm", "Cover to the links")
link = s.input("phi_w", "8 mm", "Link diameter")
phi = s.input("phi", "20 mm", "Top bar diameter")
n = s.input("n", 4, "Number of top bars")
f_ck = s.input("f_ck", "30 MPa", "Concrete strength")
f_yk = s.input("f_yk", "500 MPa", "Steel strength")
d = s.calc("d", h - c - link - phi / 2, "mm", "Effective depth")
section = cross_section(
    b=b, h=h, b_f="900 mm", h_f="150 mm", cover=c, link=link, d=d, hogging=True,
    top=bar_layer(phi, count=n), bottom=bar_layer("16 mm", count=2),
)  # fmt: skip
s.figure(section, "Section at the support")
f_cd = s.calc("f_cd", 0.85 * f_ck / 1.5, "MPa", "Design strength", ref="EN 1992-1-1, 3.1.6")
F_s = s.calc("F_s", n * pi * phi**2 / 4 * f_yk / 1.15, "kN", "Force in the top bars")
x = s.calc("x", F_s / (0.8 * b * f_cd), "mm", "Neutral axis depth", ref="EN 1992-1-1, 3.1.7")
z = s.calc("z", d - 0.4 * x, "mm", "Lever arm")
F_c = s.calc("F_c", 0.8 * x * b * f_cd, "kN", "Force in the concrete")
block = stress_block(
    h=h, d=d, x=x, z=z, block="rectangular", f_c=f_cd, F_c=F_c, F_s=F_s, hogging=True
)
s.figure(block, "Strain and stress at the support")
M_Rd = s.calc("M_Rd", F_s * z, "kNm", "Moment resistance", output=True)
s.check("ductility", x <= 0.45 * d, "Neutral axis depth")
s.check("hogging", M_Ed <= M_Rd, "Hogging moment")

s.assume("The supports are pinned, and the beam has one stiffness throughout.")
s.not_checked("Sagging moments, shear, deflection, cracking and detailing.")
