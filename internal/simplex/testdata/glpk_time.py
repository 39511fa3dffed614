"""Time GLPK's simplex alone on the relaxation of a model, as glpsol would run it.

glpsol prints its time only in tenths of a second, and starting it and reading the
file take longer than most solves, so this calls its library.

Usage: glpk_time.py fixed|free FILE.mps
Prints the minimum, and the least CPU times in seconds of the primal and the dual method.
"""

import ctypes
import ctypes.util
import sys
import time

FORMATS = {"fixed": 1, "free": 2}
PRIMAL, DUAL, OPTIMAL, INT_MAX = 1, 3, 5, 2**31 - 1


class Settings(ctypes.Structure):
    """The start of glp_smcp, with room for the rest."""

    _fields_ = [
        *((name, ctypes.c_int) for name in ("msg_lev", "meth", "pricing", "r_test")),
        *((name, ctypes.c_double) for name in ("tol_bnd", "tol_dj", "tol_piv", "obj_ll", "obj_ul")),
        *((name, ctypes.c_int) for name in ("it_lim", "tm_lim", "out_frq", "out_dly", "presolve")),
        ("rest", ctypes.c_double * 64),
    ]


def solve(glpk: ctypes.CDLL, method: int) -> tuple[float, float]:
    """Read and solve the model. Return its minimum and the time of the solve."""
    problem = ctypes.c_void_p(glpk.glp_create_prob())
    if glpk.glp_read_mps(problem, FORMATS[sys.argv[1]], None, sys.argv[2].encode()):
        sys.exit("GLPK cannot read the model")
    settings = Settings()
    glpk.glp_init_smcp(ctypes.byref(settings))
    if (settings.meth, settings.it_lim, settings.tm_lim, settings.presolve) != (PRIMAL, INT_MAX, INT_MAX, 0):
        sys.exit("this GLPK lays out glp_smcp in another way")
    settings.meth, settings.presolve = method, 1  # the presolver also scales, and finds a first basis
    start = time.process_time()
    failed = glpk.glp_simplex(problem, ctypes.byref(settings))
    seconds = time.process_time() - start
    if failed or glpk.glp_get_status(problem) != OPTIMAL:
        sys.exit("GLPK found no optimum")
    minimum: float = glpk.glp_get_obj_val(problem)
    glpk.glp_delete_prob(problem)
    return minimum, seconds


def main() -> None:
    glpk = ctypes.CDLL(ctypes.util.find_library("glpk"))
    glpk.glp_create_prob.restype = ctypes.c_void_p
    glpk.glp_get_obj_val.restype = ctypes.c_double
    glpk.glp_term_out(0)
    best: list[float] = []
    for method in (PRIMAL, DUAL):
        times: list[float] = []
        while len(times) < 5 and sum(times) < 1:
            minimum, seconds = solve(glpk, method)
            times.append(seconds)
        best.append(min(times))
    print(minimum, *best)


if __name__ == "__main__":
    main()
