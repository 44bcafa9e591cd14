"""One run of a study, wherever it is done: bytes in, the text of a result file out."""

import os
import pickle
import platform
import queue
import signal
import sys
import threading
import warnings
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import BinaryIO, NamedTuple

from numba.core.serialize import dumps  # cloudpickle: it takes classes from a script or a notebook along

from mompso.errors import InputError, MompsoError
from mompso.results.file.saving import pieces
from mompso.solving.interrupts import Interrupts
from mompso.solving.solve import run_job
from mompso.study.folder import KEY_OPTION, MACHINE_OPTION, PARAMETERS_OPTION
from mompso.study.planning.outside import FunctionJob, PlansJob
from mompso.study.planning.plan import Cell
from mompso.study.running.parameters import effective_parameters


class Task(NamedTuple):
    """A run that is to be done."""

    case: str
    cell: Cell
    seed: int

    def packed(self) -> bytes:
        """All that a worker needs, the instance included."""
        try:
            return dumps((self.cell.job.with_seed(self.seed), self.cell.key))
        except (pickle.PicklingError, TypeError) as error:
            raise InputError(
                f"{self.cell.label} cannot be sent to a worker ({error}); leave that part out."
            ) from error


class Reply(NamedTuple):
    """The text of a result file, or why there is none."""

    text: str = ""
    fault: str = ""
    warnings: tuple[str, ...] = ()


def perform(packed: bytes) -> Reply:
    """Does a run, and never raises."""
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("default")
            job, key = pickle.loads(packed)
            noted = {KEY_OPTION: key, MACHINE_OPTION: machine(), PARAMETERS_OPTION: effective_parameters(job)}
            job = replace(job, noted=noted)
            outside = isinstance(job, FunctionJob | PlansJob)
            text = "".join(pieces(job.run() if outside else run_job(job, Interrupts(), quiet=True)))
        return Reply(text, warnings=tuple(dict.fromkeys(str(warning.message) for warning in caught)))
    except MompsoError as error:
        return Reply(fault=str(error))
    except BaseException as error:  # the user's own code may raise anything
        return Reply(fault=f"{type(error).__name__}: {error}{_place_of(error)}")


def _place_of(error: BaseException) -> str:
    trace = error.__traceback__
    while trace and trace.tb_next:
        trace = trace.tb_next
    return f" ({Path(trace.tb_frame.f_code.co_filename).name}, line {trace.tb_lineno})" if trace else ""


@cache
def machine() -> str:
    """The processor and the system of this process."""
    processor = platform.processor() or platform.machine()
    with suppress(OSError, StopIteration), open("/proc/cpuinfo", encoding="utf-8", errors="replace") as lines:
        processor = next(line for line in lines if line.startswith("model name")).partition(":")[2].strip()
    return f"{processor}, {platform.system()} {platform.machine()}"


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    """The life of a local worker. It ends the moment that the study's end of the pipe closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    waiting: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                waiting.put(pickle.load(requests))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with suppress(BrokenPipeError):
        while True:
            reply = perform(waiting.get())
            sys.stdout.flush()
            pickle.dump(reply, replies)
            replies.flush()
    os._exit(0)
