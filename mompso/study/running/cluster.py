"""Runs on a Dask cluster. Tasks carry their instance and replies their result, so no disk is shared."""

import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack, suppress
from typing import Any

from mompso.errors import InputError, warn
from mompso.study.running.worker import Reply, Task
from mompso.version import __version__

_CONNECT_SECONDS = 10
# Enough to keep every worker busy, and few enough that memory does not grow with the study.
_TASKS_A_THREAD = 2


def run_on_cluster(tasks: Iterator[Task], cluster: Any) -> Generator[tuple[Task, Reply], None, None]:
    """Yields each task's reply as it comes. `cluster` is an address, or a client that stays open."""
    with ExitStack() as stack:
        client = stack.enter_context(_connected(cluster)) if isinstance(cluster, str) else cluster
        threads = _checked_threads(client)
        guarded = _guarded()
        executor = client.get_executor(pure=False)
        stack.callback(_call_off, executor)
        busy: dict[Future[Reply | str], Task] = {}
        while True:
            while client.status in ("connecting", "closing"):  # Dask gives up by itself
                time.sleep(0.1)
            if client.status != "running":
                raise InputError(
                    "The scheduler is gone; start it, and the study again. Finished runs are kept."
                )
            while len(busy) < _TASKS_A_THREAD * max(1, threads) and (task := next(tasks, None)):
                busy[executor.submit(guarded, task.packed(), __version__)] = task
            if not busy:
                return
            for done in wait(busy, timeout=1, return_when=FIRST_COMPLETED).done:
                yield busy.pop(done), _reply_of(done)
            before, threads = threads, _threads_now(client, threads)
            if before and not threads and busy:
                warn(
                    f"The cluster has no workers left, as of {time.strftime('%H:%M:%S')}; the study waits "
                    "for one. Start a worker, or press Ctrl-C: finished runs are kept."
                )


def _guarded() -> Callable[[bytes, str], Reply | str]:
    """What a worker is to call. It answers with a complaint if its mompso is not the study's.

    An inner function travels as code, and so runs under any release. Each task brings it along, which also
    covers workers that join later.
    """

    def perform_if_alike(packed: bytes, release: str) -> "Reply | str":
        from distributed import get_worker

        try:
            import mompso
        except ImportError as error:
            return f"The worker {get_worker().address} cannot import mompso ({error})"
        if mompso.__version__ != release:
            return f"The worker {get_worker().address} has mompso {mompso.__version__}"
        from mompso.study.running.worker import perform

        return perform(packed)

    return perform_if_alike


def _connected(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask; install mompso with its extra: mompso[cluster].") from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address!r}; give the address that `dask scheduler` prints."
        ) from error


def _call_off(executor: Any) -> None:
    with suppress(Exception):  # a client that has lost its scheduler can cancel nothing
        executor.shutdown(wait=False)


def _checked_threads(client: Any) -> int:
    if not hasattr(client, "get_executor"):
        raise InputError(f"client must be a dask.distributed.Client, not {type(client).__name__}.")
    if client.status != "running":
        raise InputError("The Dask client is closed; give one that is connected.")
    threads = list(client.nthreads().values())
    if not threads:
        warn("The scheduler has no worker yet; the study waits for one.")
    elif max(threads) > 1:
        warn("Runs that share a Dask worker slow each other down; start the workers with --nthreads 1.")
    return sum(threads)


def _threads_now(client: Any, before: int) -> int:
    """Workers may come and go."""
    try:
        return sum(client.nthreads().values())
    except (OSError, RuntimeError, AttributeError):
        return before


def _reply_of(done: Future[Reply | str]) -> Reply:
    """Dask itself gives the task of a dead worker to another, up to three times."""
    try:
        reply = done.result()
    except Exception as error:
        return Reply(fault=f"The cluster lost it: {type(error).__name__}: {error}")
    if isinstance(reply, str):
        raise InputError(
            f"{reply}, and this study runs on {__version__}; install that release there, or stop that "
            "worker. Finished runs are kept."
        )
    return reply
