"""Runs on local processes.

multiprocessing's pools would import the user's script again, hang or break for good when one worker dies,
and leave workers behind when the study is killed.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress

from mompso.study.running.worker import Reply, Task

# The pipes are put aside before anything is imported, so that no `print` can get into them.
_START = """
import os
requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
os.dup2(2, 1)
from mompso.study.running.worker import serve
serve(requests, replies)
"""
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def run_locally(tasks: Iterator[Task], count: int) -> Generator[tuple[Task, Reply], None, None]:
    """Yields each task's reply as it comes, from `count` processes. A dead one costs its own task alone."""
    idle = [_Worker() for _ in range(count)]
    busy: dict[Future[Reply], tuple[Task, _Worker]] = {}
    everyone = list(idle)
    with ThreadPoolExecutor(count) as threads:
        try:
            while True:
                while idle and (task := next(tasks, None)):
                    worker = idle.pop()
                    worker.start()
                    busy[threads.submit(worker.ask, task.packed())] = task, worker
                if not busy:
                    return
                for done in wait(busy, timeout=1, return_when=FIRST_COMPLETED).done:
                    task, worker = busy.pop(done)
                    idle.append(worker)
                    yield task, done.result()
        finally:
            for worker in everyone:
                worker.kill()
            threads.shutdown()
            for worker in everyone:
                worker.clear_away()


class _Worker:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        """Makes sure that there is a living process."""
        if self._process is None or self._process.poll() is not None:
            self.clear_away()
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={
                    **os.environ,
                    **_ONE_THREAD,
                    "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
                },
                process_group=0 if os.name == "posix" else None,  # Ctrl-C is for the study to act on
            )

    def ask(self, packed: bytes) -> Reply:
        process = self._process
        assert process and process.stdin and process.stdout
        try:
            pickle.dump(packed, process.stdin)
            process.stdin.flush()
            return pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            process.kill()
            return Reply(fault=f"Its worker process died, with status {process.wait()}.")

    def kill(self) -> None:
        if self._process:
            self._process.kill()

    def clear_away(self) -> None:
        if self._process:
            with suppress(OSError), self._process:  # closes the pipes, and waits
                pass
