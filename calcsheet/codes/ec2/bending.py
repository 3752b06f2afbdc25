"""6.1: bending of rectangular and flanged sections.

Call `stress_block` once for a sheet, then `required_steel` or `M_Rd` for each section. The two are
inverses: the steel that one finds has, by the other, just the resistance that was asked for.
"""

from dataclasses import dataclass, replace

from calcsheet.codes.ec2.materials import Materials
from calcsheet.codes.ec2.section import ConcreteSection, Flange
from calcsheet.codes.special_cases import special_case
from calcsheet.trace.expr import Expr
from calcsheet.trace.functions import maximum, minimum, quantity, sqrt, total
from calcsheet.trace.recording.tracer import Tracer


@dataclass(frozen=True, eq=False)
class Block:
    """The concrete's stress block: a force α b x f_cd, acting β x below the compressed face.

    `z_cap` limits z/d, and `z_max` limits z itself.
    """

    parabola: bool
    alpha: Expr
    beta: Expr
    epsilon_cu: Expr
    xi_max: Expr
    mu_lim: Expr
    z_cap: Expr | None
    z_max: Expr | None = None


@dataclass(frozen=True, eq=False)
class BendingSteel:
    """The steel that a moment needs, with the neutral axis and the concrete's lever arm.

    `A_s2` is None where no compression steel is needed. `parabola` tells the block used.
    """

    A_s: Expr
    A_s2: Expr | None
    x: Expr
    z: Expr
    parabola: bool


def stress_block(
    s: Tracer, m: Materials, shape: str, xi_lim: Expr, z_cap: Expr | None = None
) -> Block:
    """The concrete's stress block and its limits. `shape` is parabola or rectangular."""
    parabola = shape == "parabola"
    ref = "§3.1.7(1)" if parabola else "§3.1.7(3)"
    force, depth = (quantity(17) / 21, quantity(99) / 238) if parabola else (0.8, 0.4)
    strain = s.calc("epsilon_cu", "3.5 ‰", "‰", "Ultimate strain of the concrete", ref="Table 3.1")
    alpha = s.calc("alpha_R", force, "", "Force factor of the stress block", ref=ref)
    beta = s.calc("beta_R", depth, "", "Centroid factor of the stress block", ref=ref)
    deepest = minimum(xi_lim, strain / (strain + m.epsilon_yd))
    xi = s.calc("xi_max", deepest, "", "Greatest x/d: the limit, with the tension steel yielding")
    text = "Greatest relative moment without compression steel"
    mu_lim = s.calc("mu_lim", alpha * xi * (1 - beta * xi), "", text)
    return Block(parabola, alpha, beta, strain, xi, mu_lim, z_cap)


def required_steel(
    s: Tracer, m: Materials, block: Block, section: ConcreteSection, M_Ed: Expr
) -> BendingSteel | None:
    """The steel that a moment needs: `A_s_req` in tension, and any `A_s2_req` in compression.

    Returns None, after a failed check (`singly_reinforced` without d_2, or else
    `compression_steel_depth`), if the section needs compression steel and cannot have it.
    """
    b, d, flange = section.b, section.d, section.flange
    if flange:
        for trial in _blocks(block):
            if _flange_takes(s, m, trial, flange, d, M_Ed):
                break
        else:
            return _steel_with_web(s, m, trial, section, flange, M_Ed)
        b, block = flange.b, _no_better_than(block, trial, flange, d)
    mu = s.calc("mu", M_Ed / (m.f_cd * b * d**2), "", "Relative moment", ref="§6.1")
    if _is_singly_reinforced(s, mu, block.mu_lim):
        depth = d * (1 - sqrt(1 - 4 * block.beta * mu / block.alpha)) / (2 * block.beta)
        x = s.calc("x", depth, "mm", "Depth of the neutral axis")
        return _tension_steel(s, m, block, d, M_Ed, x, d - block.beta * x)
    x = s.calc("x", block.xi_max * d, "mm", "Depth of the neutral axis, held at its limit")
    F_c = s.calc("F_c", block.alpha * b * x * m.f_cd, "kN", "Force in the concrete")
    M_lim = s.calc("M_lim", F_c * (d - block.beta * x), "kNm", "Moment that the concrete takes")
    return _both_steels(s, m, block, section, M_Ed, x, F_c, M_lim)


def _blocks(block: Block) -> list[Block]:
    """The parabola has no closed form in a T, so the rectangle takes over below the flange."""
    if not block.parabola:
        return [block]
    alpha, beta, xi = quantity(0.8), quantity(0.4), block.xi_max
    mu_lim = alpha * xi * (1 - beta * xi)
    return [block, replace(block, parabola=False, alpha=alpha, beta=beta, mu_lim=mu_lim)]


def _no_better_than(chosen: Block, used: Block, flange: Flange, d: Expr) -> Block:
    """The rectangle starts with a longer lever arm than the parabola ends with.

    Uncapped, a little more moment would need less steel.
    """
    return used if used is chosen else replace(used, z_max=d - chosen.beta * flange.h)


def _in_flange(s: Tracer, block: Block, flange: Flange, d: Expr, load: Expr, limit: Expr) -> bool:
    reach = block.xi_max * d if block.parabola else block.alpha * block.xi_max * d
    inside = s.decide(
        (load <= limit) | (reach <= flange.h),
        "Extent of the compression zone" if block.parabola else "Extent of the rectangular block",
        yes="It lies in the flange: the section acts as a rectangle.",
        no="It passes the flange: the rectangular block of §3.1.7(3) is used."
        if block.parabola
        else "It enters the web.",
    )
    if block.parabola and not inside:
        s.assume(
            "Where the neutral axis passes below a flange, the rectangular block of §3.1.7(3) "
            "replaces the parabola: the design strength acts over 0.8 x. Its lever arm in the "
            "flange is held to the parabola's with the axis at the flange's underside."
        )
    return inside


def _flange_takes(
    s: Tracer, m: Materials, block: Block, flange: Flange, d: Expr, M_Ed: Expr
) -> bool:
    if block.parabola:
        moment = block.alpha * flange.b * flange.h * m.f_cd * (d - block.beta * flange.h)
        limit = s.calc("M_hf", moment, "kNm", "Moment with the axis at the flange's underside")
    else:
        moment = flange.b * flange.h * m.f_cd * (d - flange.h / 2)
        limit = s.calc("M_f", moment, "kNm", "Moment with the block filling the flange")
    return _in_flange(s, block, flange, d, M_Ed, limit)


def _is_singly_reinforced(s: Tracer, mu: Expr, mu_lim: Expr) -> bool:
    yes, no = "No compression steel is needed.", "Compression steel is needed."
    return s.decide(mu <= mu_lim, "Limit for a singly reinforced section", yes=yes, no=no)


def _outstands(s: Tracer, m: Materials, b: Expr, flange: Flange, name: str) -> Expr:
    return s.calc(name, (flange.b - b) * flange.h * m.f_cd, "kN", "Force in the outstands")


def _steel_with_web(
    s: Tracer, m: Materials, block: Block, section: ConcreteSection, flange: Flange, M_Ed: Expr
) -> BendingSteel | None:
    b, d = section.b, section.d
    F_o = _outstands(s, m, b, flange, "F_o")
    M_o = s.calc("M_o", F_o * (d - flange.h / 2), "kNm", "Moment that the outstands take")
    relative = (M_Ed - M_o) / (m.f_cd * b * d**2)
    mu = s.calc("mu", relative, "", "Relative moment on the web", ref="§6.1")
    singly = _is_singly_reinforced(s, mu, block.mu_lim)
    depth = d * (1 - sqrt(1 - 2 * mu)) / block.alpha if singly else block.xi_max * d
    x = s.calc("x", depth, "mm", "Depth of the neutral axis")
    F_w = s.calc("F_w", block.alpha * b * x * m.f_cd, "kN", "Force in the web")
    if singly:
        return _tension_steel(s, m, block, d, M_Ed, x, M_Ed / (F_o + F_w))
    moment = M_o + F_w * (d - block.beta * x)
    M_lim = s.calc("M_lim", moment, "kNm", "Moment that the concrete takes")
    return _both_steels(s, m, block, section, M_Ed, x, F_o + F_w, M_lim)


def _arm_limits(block: Block, d: Expr) -> list[Expr]:
    limits = (None if block.z_cap is None else block.z_cap * d, block.z_max)
    return [limit for limit in limits if limit is not None]


def _capped(block: Block, d: Expr, arm: Expr) -> Expr:
    limits = _arm_limits(block, d)
    return minimum(arm, *limits) if limits else arm


def _A_s_req(s: Tracer, area: Expr) -> Expr:
    return s.calc("A_s_req", area, "mm2", "Tension steel needed for bending", output=True)


def _tension_steel(
    s: Tracer, m: Materials, block: Block, d: Expr, M_Ed: Expr, x: Expr, arm: Expr
) -> BendingSteel:
    z = s.calc("z", _capped(block, d, arm), "mm", "Lever arm")
    return BendingSteel(_A_s_req(s, M_Ed / (m.f_yd * z)), None, x, z, block.parabola)


def _both_steels(
    s: Tracer,
    m: Materials,
    block: Block,
    section: ConcreteSection,
    M_Ed: Expr,
    x: Expr,
    F_c: Expr,
    M_lim: Expr,
) -> BendingSteel | None:
    d, d_2 = section.d, section.d_2
    if d_2 is None:
        text = "Bending without compression steel, whose depth is not given"
        s.check("singly_reinforced", M_Ed <= M_lim, text, ref="§6.1")
        return None
    text = "Compression steel well inside the compression zone"
    if not s.check("compression_steel_depth", d_2 <= 0.8 * x, text, utilisation=False).passed:
        return None
    z = s.calc("z", M_lim / F_c, "mm", "Lever arm of the concrete's force")
    F_s2 = s.calc("F_s2", (M_Ed - M_lim) / (d - d_2), "kN", "Force left for the compression steel")
    area = F_s2 / _net_stress(s, m, block, d_2, x, "")
    A_s2 = s.calc("A_s2_req", area, "mm2", "Compression steel needed", output=True)
    force = F_c + F_s2
    if limits := _arm_limits(block, d):
        force = maximum(force, *(M_Ed / limit for limit in limits))
    return BendingSteel(_A_s_req(s, force / m.f_yd), A_s2, x, z, block.parabola)


def _net_stress(s: Tracer, m: Materials, block: Block, d_2: Expr, x: Expr, suffix: str) -> Expr:
    """The compression steel's stress, less that of the concrete which it displaces."""
    text = "Strain at the compression steel"
    strain = s.calc(f"epsilon_s2{suffix}", block.epsilon_cu * (x - d_2) / x, "‰", text)
    stress = minimum(m.E_s * strain, m.f_yd)
    sigma_s2 = s.calc(f"sigma_s2{suffix}", stress, "MPa", "Its stress", ref="Fig. 3.8")
    if not block.parabola:
        return sigma_s2 - m.f_cd
    stress = m.f_cd * (1 - (1 - minimum(strain / "2 ‰", 1)) ** 2)
    text = "Stress in the concrete that it displaces"
    return sigma_s2 - s.calc(f"sigma_c2{suffix}", stress, "MPa", text, ref="Exp. 3.17")


def M_Rd(
    s: Tracer,
    m: Materials,
    block: Block,
    section: ConcreteSection,
    A_s: Expr,
    A_s2: Expr | None = None,
    elastic: bool = False,
) -> Expr:
    """The moment that given bars resist. It may share a scope with `required_steel`.

    It is a lower bound: compression steel counts only once the neutral axis has reached its limit,
    and tension steel that would take the axis past the limit does not count. Such steel gets the
    check `neutral_axis`: at that limit or, for `elastic` moments, at the limit of its own yield.
    """
    b, d, flange = section.b, section.d, section.flange
    F_s = s.calc("F_s", A_s * m.f_yd, "kN", "Force in the tension steel at yield")
    outstands = net = None
    if flange:
        for trial in _blocks(block):
            width = trial.alpha * flange.b if trial.parabola else flange.b
            if _in_flange(s, trial, flange, d, F_s, width * flange.h * m.f_cd):
                b, block = flange.b, _no_better_than(block, trial, flange, d)
                break
        else:
            outstands = _outstands(s, m, b, flange, "F_o_R"), d - flange.h / 2
            block = trial
    rest = F_s - outstands[0] if outstands else F_s
    text = "Depth of concrete that balances it"
    x = s.calc("x_R", rest / (block.alpha * b * m.f_cd), "mm", text)
    within = s.decide(
        x <= block.xi_max * d,
        "Limit on the neutral axis",
        yes="It is met without compression steel.",
        no="The axis is held at the limit, and steel that is not balanced there is not counted.",
    )
    if not within:
        x = s.calc("x_lim", block.xi_max * d, "mm", "Depth of the neutral axis at its limit")
        rest = s.calc("F_c_R", block.alpha * b * x * m.f_cd, "kN", "Force in that depth")
    if within and not outstands:
        moment = F_s * _capped(block, d, d - block.beta * x)
    else:
        moment = rest * (d - block.beta * x)
        if outstands:
            moment = moment + outstands[0] * outstands[1]
        if not within and A_s2 is not None and (d_2 := _counted(s, section.d_2, x)) is not None:
            spare = F_s - rest - outstands[0] if outstands else F_s - rest
            net = A_s2 * _net_stress(s, m, block, d_2, x, "_R")
            text = "Force in the compression steel, as far as it is balanced"
            moment = moment + s.calc("F_s2_R", minimum(net, spare), "kN", text) * (d - d_2)
        if limits := _arm_limits(block, d):
            moment = minimum(moment, *(F_s * limit for limit in limits))
    resistance = s.calc("M_Rd", moment, "kNm", "Moment resistance", ref="§6.1", output=True)
    if not within and elastic:
        force = _compression_at_yield(s, m, block, section, F_s, A_s2)
        _neutral_axis(s, F_s, force, "The tension bars yield before the concrete crushes", "§6.1")
    elif not within:
        forces = (rest, outstands[0] if outstands else None, net)
        force = total(force for force in forces if force is not None)
        _neutral_axis(s, F_s, force, "The bars keep x/d within its limit", "§5.5(4)")
    return resistance


def _counted(s: Tracer, d_2: Expr | None, x: Expr) -> Expr | None:
    """The depth of compression steel that counts."""
    yes, no = "It counts.", "It is too near the neutral axis to count."
    counts = d_2 is not None and s.decide(d_2 <= 0.8 * x, "Compression steel", yes=yes, no=no)
    return d_2 if counts else None


def _compression_at_yield(
    s: Tracer, m: Materials, block: Block, section: ConcreteSection, F_s: Expr, A_s2: Expr | None
) -> Expr:
    """Compression steel must be held by links if it counts, so it counts only if it has to."""
    depth = section.d * block.epsilon_cu / (block.epsilon_cu + m.epsilon_yd)
    x = s.calc("x_y", depth, "mm", "Deepest axis at which the tension steel yields")
    area, flange, d_2 = block.alpha * section.b * x, section.flange, section.d_2
    if flange:
        area = area + (flange.b - section.b) * minimum(flange.h, block.alpha * x)
    force = s.calc("F_c_y", area * m.f_cd, "kN", "Force in the concrete at that depth")
    if A_s2 is None or d_2 is None:
        return force
    text, outcome = "Tension against that force", "The compression steel must help."
    if not special_case(s, F_s > force, text, outcome, "§6.1") or _counted(s, d_2, x) is None:
        return force
    return force + A_s2 * _net_stress(s, m, block, d_2, x, "_y")


def _neutral_axis(s: Tracer, F_s: Expr, compression: Expr, text: str, ref: str) -> None:
    if not s.check("neutral_axis", F_s <= compression, text, ref=ref, utilisation=False).passed:
        s.text("Use less tension steel, more compression steel or a larger section.")
