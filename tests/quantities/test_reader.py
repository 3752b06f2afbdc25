"""Expected values are separate arithmetic on the exact foot, pound and standard gravity."""

import math
import random

import pytest

from calcsheet.errors import QuantityError
from calcsheet.quantities import parse_unit, read_quantity, respellings

FT, IN, LB = 0.3048, 0.0254, 0.45359237 * 9.80665

SPELLINGS = {
    11800: "11.8 kNm|11.8 KN.m|11.8 kN·m|11.8 kN-m|11.8 kNm/m|11.8 kN m|11.8 kN*m|11,8 KNM"
    "|11.8 kN⋅m|11.8 kN × m|11.8 kN–m|11.8 kNm2|11.8 [kNm]|11.8 (kNm)|11.8 kN/m/m|11.8\tkN",
    5: "5 Nm|5|+5|5.|5 1/s|5/s|5 m s-1|5 m·s⁻²|5 W m-2 K-1|5 m2K/W|5 M|5 sq m|5 cum|5 [-]",
    9500: "9.5e6 Nmm|9.5E+06 N·mm|9.5x10^6 Nmm|9.5·10⁶ Nmm|9.5 * 10**6 Nmm|9,5 × 10^(6) Nmm",
    30e6: "30 N/mm2|30 N/mm²|30 N/mm^2|30 N/mm**2|30Mpa|30 mpa|30 MPA|30 Nmm-2|30 N / mm2"
    "|30 n/mm2|30 N per sq mm|30 N/sq.mm|300 bar|30 000 KPa|30,000,000 Pa|3,00,00,000 Pa",
    1500: "1.5KN/m2|1.5 kN m⁻²|1.5 kN/sqm|1.5 KN/M2|1 1/2 kPa",
    1.2955: "1,295.5 mm|1.295,5 mm|1 295,5 MM|1\u202f295.5\u00a0mm|1’295.5 mm|1.295 5 m",
    -3000: "−3 kN|–3 kN|- 3 kN|‐3kN",
    0.000188: "188 mm2/m|188 µm|188 μm|188 um|188*10^-3 mm|188×10⁻⁶",
    6.6e-7: "66 cm4|0.66×10^6 mm4|0,66e6 mm⁴",
    2.1e11: "210'000 MPa|210 GPa|210 kN/mm2",
    0.125: "0,125|.125|1/8|⅛|12.5 %|125‰",
    1e-5: "1e-5/K|1e-5 1/K|10^-5 /°C|1e-5 K-1|10 µε|1e-5 per degC|0.01 cP",
    math.pi / 6: "30°|30º|30 deg|30 degrees",
    math.radians(30.26): "30°15′36″",
    293.15: "20 °C|20℃|20 deg C|20 ºC|20° C|68 °F|68 degF|293.15 K",
    20: "20 Δ°C|36 Δ°F|36 delta_degF",
    12.5 * FT: "12'-6\"|12′ 6″|12’6”|12 ft 6 in|12ft6in|12' - 6''|12 ft. 6 in.|12.5'|150\"",
    -5.5 * FT: "-5 ft 6 in|−5'-6\"",
    5.5 * IN: '5 1/2 in|5-1/2"|5½ in|5 ½″|5 1⁄2 in.|5¹⁄₂ in|0\'-5 1/2"|0\' 5½"',
    1e4 * LB * FT: "10 kip-ft|10 ft-kip|10 k-ft|10 ft-k|10 k ft|10 KIP-FT|120 in.-kips|10 kipft",
    100 * LB: "100 lb|100 lbs|100 lbf|0.1 kip",
    50 * LB / FT**2: "50 psf|50 lb/ft2|50 lb/sq ft|0.05 ksf",
    150 * LB / FT**3: "150 pcf|150 lb/cu.ft",
    2000 * LB / FT: "2 klf|2 k/ft|2000 plf",
    0.45359237: "1 lbm",
    9806.65: "1 tf|1000 kgf|0.1 kgf/cm2",
    0.002: "2 mPa·s|2 cP|2 L/s|7.2 m3/h|2 ms",
}
REFUSED = (
    "|1,295 mm|1234,567|2 ton|2 T|30 mPa|5 blorp|nan m|inf|1.2.3 m|kN|5 5 m|12 95 mm|1 2950|1  295"
    "|1,29,5|1,295,5|1.295.5|0 125|1 295'000|5,|5 1|5 -|--5|±5|5-10 mm|200x300 mm|2^3|2·5 m"
    "|0.66×106 mm4|1e999|1e-999|1e99999999999999999999|9 mm^999|5 m^0|5 m^2.5|5 N/mm 2|5 m²2"
    "|5 kN/m·K|5 W/m2K|5 W/mK|5 kN/m-2|5 nm|5 NM|5 mN|5 mn|5 mW|5 Mm|5 ML|5 ns|5 ms-1|5 kg/ms"
    "|5 M Pa|5 k N|5 m m|5 mm min|5 mm (min)|1 mpa.s|10 k|10 K-ft|0.3 g|20 C|5 gal|5 Nm3/h"
    "|51/2 in|5 3/2 in|1/0|1/2/3|5 ft 14 in|5.5 ft 6 in|5 ft 6|5ft6|12 ft-3|5'10|5'100\"|1m80"
    "|1h2min|30°2|30°75'|5 kN/|5 (kN|5 kN//m|5 1/(1/°C)|٥ m|½2|1\n295|5 MPa^(1/2)"
)


@pytest.mark.parametrize(
    ("text", "si"), [(text, si) for si, texts in SPELLINGS.items() for text in texts.split("|")]
)
def test_spelling(text, si):
    assert read_quantity(text).si == pytest.approx(si, rel=1e-12, abs=0)


@pytest.mark.parametrize("text", [*REFUSED.split("|"), "9" * 5000, "1 " + "(" * 190])
def test_refusal(text):
    with pytest.raises(QuantityError):
        read_quantity(text)


@pytest.mark.parametrize(
    ("text", "unstated", "comma", "point"),
    [
        ("1,295", None, 1.295, 1295),
        ("1.295", 1.295, None, 1.295),
        ("2,5", 2.5, 2.5, None),
        ("2.5", 2.5, 2.5, 2.5),
        ("0,125", 0.125, 0.125, None),
        ("0.125", 0.125, 0.125, 0.125),
        ("1.295,5", 1295.5, 1295.5, None),
        ("1,295.5", 1295.5, None, 1295.5),
        ("1.295.000", 1295000, 1295000, None),
        ("1 295,500", 1295.5, 1295.5, None),
    ],
)
def test_decimal_mark(text, unstated, comma, point):
    for decimal, expected in [(None, unstated), ("comma", comma), ("point", point)]:
        if expected is None:
            with pytest.raises(QuantityError):
                read_quantity(text, decimal)
        else:
            assert read_quantity(text, decimal).number == expected


@pytest.mark.parametrize(
    ("text", "advice"),
    [("2 ton", "tf"), ("3 kpis", "mean 'kips'"), ("1 W/m2K", r"W/\(m²·K\) or W·K/m²")],
)
def test_refusal_gives_the_fix(text, advice):
    with pytest.raises(QuantityError, match=advice):
        read_quantity(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1.5KN/M2", [("KN", "kN"), ("M", "m")]),
        ("mpa", [("mpa", "MPa")]),
        ("-100 lb", [("lb", "lbf")]),
        ("10 k-ft", [("k", "kip")]),
        ("188 mm2/m", []),
        ("5 ft 6 in", []),
        ("5 blorp", []),
    ],
)
def test_respellings(text, expected):
    assert respellings(text) == expected


def test_any_text_is_a_finite_value_with_a_readable_label_or_is_refused():
    pieces = [*"0123456789 .,'\"-/^*()[]²⁻½°%eKkmNgs\0", "kN", "mm", "ft", "in", "°C", "Δ", "Pa"]
    generator = random.Random(1)
    read = 0
    for _ in range(5000):
        text = "5" + "".join(generator.choices(pieces, k=generator.randint(1, 6)))
        respellings(text)
        try:
            value = read_quantity(text)
        except QuantityError:
            continue
        read += 1
        assert math.isfinite(value.si), text
        assert parse_unit(value.unit.label) is value.unit, text
    assert read > 300
