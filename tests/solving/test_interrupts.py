import os
import signal
import sys
import threading
import time

import numba
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.mutation import Mutation

from mompso import solve
from mompso.operators import EdgeRecombination, RandomSampling, ReverseMutation

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="signals are sent the POSIX way")


@pytest.fixture(autouse=True)
def usual_handler():
    """A shell's background job starts with Ctrl-C ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert signal.set_wakeup_fd(-1) == -1


def press():
    os.kill(os.getpid(), signal.SIGINT)


def nsga2_that(act, generation=3):
    class Acting(Mutation):
        def _do(self, problem, X, *args, algorithm=None, **kwargs):
            if algorithm.n_gen == generation:
                act(algorithm)
            return ReverseMutation()._do(problem, X, random_state=kwargs["random_state"])

    return NSGA2(pop_size=8, sampling=RandomSampling(), crossover=EdgeRecombination(), mutation=Acting())


def test_any_number_of_presses_gives_the_front_so_far(problem):
    front = solve(
        problem, nsga2_that(lambda _: [press() for _ in range(3)]), time=600, seed=1, baselines=True
    )
    assert (front.run.stopped, front.run.generations, front.baselines) == ("interrupted", 3, ())


def test_a_step_that_does_not_end_is_broken_off(problem, monkeypatch):
    monkeypatch.setattr("mompso.solving.interrupts.GRACE_SECONDS", 0.05)

    def dawdle(_):
        press()
        for _ in range(6000):
            time.sleep(0.01)

    front = solve(problem, nsga2_that(dawdle), time=600, seed=1)
    assert (front.run.stopped, front.run.generations) == ("interrupted", 2)


def test_compiled_code_on_the_main_thread_sees_the_press(problem):
    @numba.njit("int64(uint8[::1], float64[::1])", nogil=True)
    def spin(halt, work):
        for turn in range(10**9):
            if halt[0]:
                return turn
            work[turn % 2] = (work[0] + turn) ** 0.3
        return -1

    turns = []

    def wait_for_halt(algorithm):
        threading.Timer(0.02, press).start()
        turns.append(spin(algorithm.termination.halt, algorithm.pop[0].F.copy()))

    assert solve(problem, nsga2_that(wait_for_halt), time=600, seed=1).run.stopped == "interrupted"
    assert turns[0] >= 0


def test_a_compilation_ends_and_the_compiler_still_works(problem):
    double = numba.njit(lambda x: 2 * x)
    front = solve(problem, nsga2_that(lambda _: (press(), double(1))), time=600, seed=1)
    assert (front.run.generations, double.signatures) == (2, [])
    assert double(4) == 8


def test_before_the_first_solution_it_is_a_keyboard_interrupt(problem):
    class Slow(RandomSampling):
        def _do(self, *args, **kwargs):
            press()
            numba.njit(lambda: 1)()

    with pytest.raises(KeyboardInterrupt):
        solve(problem, "nsga2", sampling=Slow(), time=600)


def test_solve_works_off_the_main_thread(problem):
    fronts = []
    thread = threading.Thread(target=lambda: fronts.append(solve(problem, "nsga2", generations=2)))
    thread.start()
    thread.join()
    assert fronts[0].run.stopped == "generations"
