"""A wheel that rolls to a stop against its rolling resistance."""

from sympy import Eq

from examsmith.model import Problem, between, g
from examsmith.solvers.free_body import FreeBody
from examsmith.solvers.planar import Vector, X, Y

problem = Problem("rolling-disc")
m = problem.given("m", "kg", between(8, 60, step=1), default=10)
r = problem.given("r", "m", between(0.15, 0.45, step=0.01), default=0.2)
I_G = problem.given("I_G", "kg*m^2", between(0.2, 5, step=0.1), default=1, sign="non-negative")
f_v = problem.given("f_v", "", between(0.003, 0.02, step=0.001), default=0.005)
# At 2 m/s the distance and the time would be the same number.
v_0 = problem.given("v_0", "m/s", between(0.8, 1.8, step=0.1) + between(2.2, 3.5, step=0.1), default=1)

R = problem.ask("R", "N")
E_0 = problem.ask("E_0", "J", weight=3)
distance = problem.ask("distance", "m", weight=2, tex="s")
deceleration = problem.ask("deceleration", "m/s^2", weight=2, tex="a")
time = problem.ask("time", "s", weight=2, tex="t")
problem.ask_open("forces", weight=3, space=55)

energy = problem.method("energy")
energy.step(R, f_v * m * g)
omega_0 = energy.step("omega_0", v_0 / r, "rad/s")
energy.step(E_0, m * v_0**2 / 2 + I_G * omega_0**2 / 2)
energy.step(distance, E_0 / R)
energy.step(deceleration, v_0**2 / (2 * distance))
energy.step(time, v_0 / deceleration)

# The wheel rolls along x, clockwise: as it slows, its angular acceleration is counter-clockwise.
bodies = problem.method("dalembert")
u = bodies.step("u", f_v * r)
N, T = bodies.unknown("N", "N"), bodies.unknown("T", "N")
wheel = FreeBody(m, I_G, X * -deceleration, deceleration / r).weight().force(Vector(-T, N), Vector(u, -r))
bodies.solve(wheel.along(Y))
bodies.solve(Eq(R * r, N * u))
bodies.solve(wheel.along(X), wheel.about())
bodies.solve(Eq(v_0 - deceleration * time, 0))
bodies.step(distance, v_0 * time / 2)
bodies.step(E_0, N * u * distance / r)

# From a little under a uniform disc to a wheel with most of its mass in the rim.
shape = I_G / (m * r**2)
problem.limit((shape >= 0.45) & (shape <= 0.9))

problem.mistake("rotation-left-out", {I_G: 0}, on=[E_0, distance, deceleration, time])
problem.mistake("translation-left-out", {E_0: I_G * omega_0**2 / 2}, on=[E_0, distance])
problem.mistake("constant-speed", {time: distance / v_0}, on=[time])
