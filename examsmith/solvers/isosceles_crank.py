"""Kinematics of a slider-crank whose crank OA and rod AB have the same length.

O is the origin and the slider B moves along the x axis. The crank's angle counts clockwise from the negative x axis,
so the rod's direction, from B to A, is that same angle counted in the usual way.
"""

from dataclasses import dataclass
from typing import Any

from sympy import Eq, tan

from examsmith.model import Method, Variable
from examsmith.solvers.loop_closure import Coordinate, rate
from examsmith.solvers.planar import ZERO, Vector, direction, point_acceleration, point_velocity, vector_step


@dataclass(frozen=True)
class IsoscelesCrank:
    r: Variable
    theta: Variable

    @property
    def along(self) -> Vector:
        """The unit vector from B to A."""
        return direction(self.theta)

    @property
    def across(self) -> Vector:
        return self.along.turned()

    @property
    def A(self) -> Vector:
        return Vector(-self.along.x, self.along.y) * self.r

    @property
    def AB(self) -> Vector:
        return Vector(-self.r * self.along.x, -self.r * self.along.y)

    @property
    def B(self) -> Vector:
        return self.A + self.AB

    def rates(self, point: Vector, omega: Variable, *others: Coordinate) -> tuple[Vector, Vector]:
        """Velocity and acceleration by differentiating a position, while the angle grows steadily at `omega`."""
        coordinates = Coordinate(self.theta, omega, 0), *others
        velocity = rate(point, *coordinates)
        return velocity, rate(velocity, *coordinates)

    def find_velocities(self, method: Method, omega_crank: Any, omega_rod: Variable, v_B: Variable) -> Vector:
        """Add the steps that go from A along the rod to B, which keeps to its guide. Returns the velocity of A."""
        v_A = vector_step(method, "v_A", point_velocity(ZERO, omega_crank, self.A))
        keep_level(method, v_B, point_velocity(v_A, omega_rod, self.AB))
        return v_A

    def find_accelerations(
        self, method: Method, omega_crank: Any, omega_rod: Variable, alpha_rod: Variable, a_B: Variable
    ) -> Vector:
        """As `find_velocities`, for a crank that turns steadily."""
        a_A = vector_step(method, "a_A", point_acceleration(ZERO, omega_crank, 0, self.A))
        keep_level(method, a_B, point_acceleration(a_A, omega_rod, alpha_rod, self.AB))
        return a_A

    def find_rod_centre(self, method: Method, centre: Vector, x_slider: Any) -> None:
        """The rod's instant centre is where the normals to the paths of B and of A meet."""
        method.step(centre.x, x_slider)
        method.step(centre.y, -centre.x * tan(self.theta))

    def find_sleeve_centre(self, method: Method, centre: Vector, rod_centre: Vector, x_contact: Any) -> None:
        """The instant centre of a body that slides along the rod while its point at `x_contact` moves along x.
        By Kennedy's theorem it lies on the normal to the rod through the rod's centre."""
        method.step(centre.x, x_contact)
        method.step(centre.y, rod_centre.y - (centre.x - rod_centre.x) / tan(self.theta))


def keep_level(method: Method, target: Variable, motion: Vector) -> None:
    """A velocity or acceleration that has no y component: that fixes its one unknown, and `target` is its x."""
    method.solve(Eq(motion.y, 0))
    method.step(target, motion.x)
