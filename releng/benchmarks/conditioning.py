#!/usr/bin/python3
"""Compares the eigenvector conditioning of `goal poles` with that of SciPy's place_poles.

Both get the same seeded dense plants and distinct poles. The figure is the 2-norm condition number
of the loop's eigenvectors, each of unit length: ours over SciPy's, so below 1 is better.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
import warnings
from pathlib import Path

import numpy as np
from scipy.signal import place_poles

SIZES = (4, 2), (8, 2), (10, 3), (20, 5), (30, 10)


def draw(rng, states, inputs):
    """A plant, and poles inside radius 0.8 of which a random number come in pairs."""
    pairs = rng.integers(0, states // 2 + 1)
    upper = 0.8 * np.sqrt(rng.random(pairs)) * np.exp(1j * rng.uniform(0.1, 3, pairs))
    poles = [*upper, *upper.conj(), *rng.uniform(-0.8, 0.8, states - 2 * pairs)]
    return rng.normal(size=(states, states)) / np.sqrt(states), rng.normal(size=(states, inputs)), poles


def literal(matrix):
    return "[" + "; ".join(", ".join(repr(float(x)) for x in row) for row in matrix) + "]"


def model(name, a, b, poles):
    listed = ", ".join(f"{pole.real!r}{pole.imag:+}i" for pole in map(complex, poles))
    return (f"plant Plant{name} {{\n  A = {literal(a)}\n  B = {literal(b)}\n}}\n"
            f"design {name} for Plant{name} {{\n  goal poles [{listed}]\n}}\n")


def our_gains(command, cases):
    with tempfile.TemporaryDirectory() as folder:
        source, out = Path(folder, "cases.dbc"), Path(folder, "out")
        source.write_text("".join(model(name, *case) for name, case in cases.items()))
        built = subprocess.run([command, "build", source, "--out", out], capture_output=True, text=True)
        if built.returncode:
            raise SystemExit(built.stderr)
        return {name: np.array(json.loads((out / "tables" / f"{name}.json").read_text())["K"]) for name in cases}


def ratios(a, b, poles, gain):
    """Ours over SciPy's: the condition number, and the norm of the gain."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it warns when its own default of 30 sweeps runs out
        peer = place_poles(a, b, poles).gain_matrix
    ours, theirs = (np.linalg.cond(np.linalg.eig(a - b @ k)[1]) for k in (gain, peer))
    return ours / theirs, np.linalg.norm(gain) / np.linalg.norm(peer)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dbc", default=Path(__file__).resolve().parents[2] / "dbc", help="the command")
    parser.add_argument("--plants", type=int, default=20, help="of each size")
    args = parser.parse_args()
    rng = np.random.default_rng(1)
    sized = {size: {f"P{size[0]}n{i}": draw(rng, *size) for i in range(args.plants)} for size in SIZES}
    every = {name: case for cases in sized.values() for name, case in cases.items()}
    gains = our_gains(args.dbc, every)
    found = {name: ratios(*case, gains[name]) for name, case in every.items()}
    print("| states x inputs | condition, median | condition, worst | gain, median |\n| --- | --- | --- | --- |")
    for label, names in [(f"{n} x {m}", cases) for (n, m), cases in sized.items()] + [("all", every)]:
        conditions, norms = zip(*(found[name] for name in names))
        print(f"| {label} | {statistics.median(conditions):.2f} | {max(conditions):.2f} "
              f"| {statistics.median(norms):.2f} |")


if __name__ == "__main__":
    main()
