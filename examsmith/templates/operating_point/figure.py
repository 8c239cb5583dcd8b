from types import SimpleNamespace

from examsmith.model import Plot, Sketch


def _characteristics(s: Sketch, v: SimpleNamespace, x_label: str, y_label: str, *, scales: bool) -> Plot:
    last = 1.2 * v.omega_high
    load = [(last * n / 40, v.M_r + v.c * (last * n / 40) ** 2) for n in range(41)]
    size = 105 + 55j if scales else 75 + 45j
    plot = Plot(s, 0j, size, (0, last), (0, load[-1][1]), x_label, y_label, scales=scales)
    plot.curve([(0, v.M_0), (last, v.M_0 + v.k * last)], r"M_0 + k\omega")
    plot.curve(load, r"M_r + c\omega^2", "second", side=1 + 0.5j)
    return plot


def characteristics(s: Sketch, v: SimpleNamespace) -> None:
    """For the paper: no scale, and nothing on the axes from which to make one."""
    _characteristics(s, v, r"\omega", "M", scales=False)


def stability(s: Sketch, v: SimpleNamespace) -> None:
    plot = _characteristics(s, v, r"\omega\ [\mathrm{rad/s}]", r"M\ [\mathrm{N{\cdot}m}]", scales=True)
    for n, speed, verdict in ((1, v.omega_low, v.low), (2, v.omega_high, v.high)):
        torque = v.M_0 + v.k * speed
        plot.mark(speed, torque, str(n), 1j)
        # Which way the speed drifts on either side.
        foot = plot.at(speed, 0) + 2.5j
        for side in (1, -1):
            near, far = foot + 0.8 * side, foot + 5 * side
            s.arrow(*((far, near) if verdict == "stable" else (near, far)), "", "motion")
