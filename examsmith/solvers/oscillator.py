"""The one-degree oscillator m x'' + r x' + k x = F cos(Omega t), solved in two independent ways."""

from dataclasses import dataclass
from typing import Any

from sympy import Add, Eq, Expr, Mul, atan2, pi, sqrt

from examsmith.model import Method, Variable
from examsmith.solvers.loop_closure import Coordinate


def by_order(expr: Expr, q: Coordinate) -> Expr:
    """A linear expression laid out as (...) x'' + (...) x' + (...) x + the rest."""
    terms = [(expr.diff(each), each) for each in reversed(q)]
    ordered = [Mul(*term, evaluate=False) if term[0].is_Add else Mul(*term) for term in terms if term[0] != 0]
    return Add(*ordered, *filter(None, [expr.subs(dict.fromkeys(q, 0))]), evaluate=False)


@dataclass(frozen=True)
class Oscillator:
    """The quantities to find. Each function adds the steps that find some of them to a method."""

    mass: Variable
    damping: Variable
    stiffness: Variable
    omega_0: Variable
    zeta: Variable
    omega_d: Variable
    f_d: Variable
    ratio: Variable
    amplitude: Variable
    lag: Variable

    def read_equation(self, method: Method, equation: Eq, q: Coordinate) -> Variable:
        """Take the coefficients from a linear equation of motion. Returns the force's amplitude."""
        residual = (equation.lhs - equation.rhs).expand()
        if residual.diff(q.acceleration).could_extract_minus_sign():
            residual = -residual
        method.step(self.mass, residual.diff(q.acceleration))
        method.step(self.damping, residual.diff(q.speed))
        method.step(self.stiffness, residual.diff(q.position))
        return method.step("F_0", -residual.subs(dict.fromkeys(q, 0)))

    def by_frequency_response(self, method: Method, force: Any, Omega: Any) -> None:
        """The textbook's formulas in the damping ratio and the frequency ratio."""
        method.step(self.omega_0, sqrt(self.stiffness / self.mass))
        method.step(self.zeta, self.damping / (2 * self.mass * self.omega_0))
        method.step(self.omega_d, self.omega_0 * sqrt(1 - self.zeta**2))
        self._definitions(method, Omega)
        static = method.step("X_0", force / self.stiffness, self.amplitude.unit.text)
        elastic, viscous = 1 - self.ratio**2, 2 * self.zeta * self.ratio
        method.step(self.amplitude, static / sqrt(elastic**2 + viscous**2))
        method.step(self.lag, atan2(viscous, elastic))

    def by_trial_solutions(self, method: Method, force: Any, Omega: Any) -> None:
        """The roots of the characteristic equation, then A cos + B sin put into the equation."""
        m, r, k = self.mass, self.damping, self.stiffness
        sigma = method.step("sigma", r / (2 * m), "1/s")
        method.step(self.omega_d, sqrt(4 * m * k - r**2) / (2 * m))
        method.step(self.omega_0, sqrt(sigma**2 + self.omega_d**2))
        method.step(self.zeta, sigma / self.omega_0)
        self._definitions(method, Omega)
        A, B = (method.unknown(name, self.amplitude.unit.coherent.text) for name in "AB")
        method.solve(
            Eq((k - m * Omega**2) * A + r * Omega * B, force),
            Eq((k - m * Omega**2) * B - r * Omega * A, 0),
        )
        method.step(self.amplitude, sqrt(A**2 + B**2))
        method.step(self.lag, atan2(B, A))

    def _definitions(self, method: Method, Omega: Any) -> None:
        method.step(self.f_d, self.omega_d / (2 * pi))
        method.step(self.ratio, Omega / self.omega_0)
