"""The links, the pairs and the degrees of freedom of a planar mechanism, read from its figure."""

from collections.abc import Callable

import numpy as np
from sympy import Expr

from examsmith.model import Problem
from examsmith.model.arithmetic import Array

from .families import FAMILIES, FORMS
from .jacobian import by_rank
from .linkage import Kind, Mechanism

problem = Problem("mobility", few_variants=True)
# Neither is listed: a name like "five-bar" or "structure" would give answers away.
family = problem.choice("family", tuple(FAMILIES), default="slider-crank", listed=False)
form = problem.choice("form", FORMS, default="a", listed=False)

# The last two counts are often zero, so they weigh little: a guess must not pass.
links = problem.ask_integer("links", weight=3, tex="n")
lower_pairs = problem.ask_integer("lower_pairs", weight=4, tex="c_1")
higher_pairs = problem.ask_integer("higher_pairs", tex="c_2")
dof = problem.ask_integer("dof", weight=2, tex="m")
problem.ask_open("derivation", weight=4)


def counted(count: Callable[[Mechanism], int]) -> Expr:
    return family.cases({name: form.cases({x: count(forms[x]) for x in FORMS}) for name, forms in FAMILIES.items()})


def pairs(*kinds: Kind) -> Expr:
    return counted(lambda each: sum(len(joint.links) - 1 for joint in each.joints if joint.kind in kinds))


gruebler = problem.method("gruebler")
gruebler.step(links, counted(lambda each: len(each.links)))
pins = gruebler.step("pins", pairs("pin"), tex="c_R")
slides = gruebler.step("slides", pairs("slide"), tex="c_P")
rolls = gruebler.step("rolls", pairs("rolling"), tex="c_V")
gruebler.step(lower_pairs, pins + slides + rolls)
gruebler.step(higher_pairs, pairs("slipping", "slot", "gears", "belt"))
gruebler.step(dof, 3 * links - 2 * lower_pairs - higher_pairs)


def _ranks(families: Array, forms: Array) -> Array:
    table = np.array([[by_rank(each) for each in group.values()] for group in FAMILIES.values()], float)
    return np.transpose(table[families.astype(int), forms.astype(int)])


jacobian = problem.method("jacobian")
columns, rank = jacobian.unknown("columns", "", tex="q"), jacobian.unknown("rank", "", tex="r")
jacobian.numerical([columns, lower_pairs, higher_pairs, rank], _ranks, family, form)
jacobian.step(links, columns / 3)
jacobian.step(dof, columns - rank)

problem.mistake("frame-counted", {links: links + 1}, on=[links, dof])
problem.mistake(
    "shared-pin-once",
    {pins: counted(lambda each: sum(joint.kind == "pin" for joint in each.joints))},
    on=[lower_pairs, dof],
)
problem.mistake(
    "rolling-as-higher", {rolls: 0, higher_pairs: higher_pairs + pairs("rolling")}, on=[lower_pairs, higher_pairs, dof]
)
problem.mistake("higher-removes-two", {dof: dof - higher_pairs}, on=[dof])
