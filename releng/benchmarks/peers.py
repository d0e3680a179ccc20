"""SLICOT and SciPy, as Debian packages them. Gains are for u = -K x."""

import ctypes
import ctypes.util

import numpy as np
import scipy.linalg

_library = ctypes.CDLL(ctypes.util.find_library("slicot"))


def _ints(*values):
    return [np.array([value], np.int32) for value in values]


def _addresses(*arrays):
    return [ctypes.c_void_p(array.ctypes.data) for array in arrays]


def deadbeat(a, b):
    """The least deadbeat gain by AB01OD and SB06ND."""
    states, inputs = b.shape
    a, b = np.asfortranarray(a).copy("F"), np.asfortranarray(b).copy("F")
    n, m, room, reached, steps, status = _ints(states, inputs, 100 * (states + inputs), 0, 0, 0)
    basis = np.empty((states, states), order="F")
    mixing = np.empty((inputs, inputs), order="F")
    gain = np.empty((inputs, states), order="F")
    stairs, pivots = np.empty(states, np.int32), np.empty(inputs, np.int32)
    tolerance, scratch = np.zeros(1), np.empty(room[0])
    letter = ctypes.c_size_t(1)
    _library.ab01od_(b"A", b"I", b"I", *_addresses(n, m, a, n, b, n, basis, n, mixing, m, reached, steps, stairs,
                                                   tolerance, pivots, scratch, room, status), letter, letter, letter)
    if status[0] or reached[0] != states:
        raise ArithmeticError("AB01OD found no full staircase")
    _library.sb06nd_(*_addresses(n, m, steps, a, n, b, n, stairs, basis, n, gain, m, scratch, status))
    if status[0]:
        raise ArithmeticError("SB06ND failed")
    return -(mixing @ gain) @ basis.T


def riccati(a, b):
    """The solution for Q = I and R = I, and its gain."""
    r = np.eye(b.shape[1])
    x = scipy.linalg.solve_discrete_are(a, b, np.eye(len(a)), r)
    return x, scipy.linalg.solve(r + b.T @ x @ b, b.T @ x @ a)
