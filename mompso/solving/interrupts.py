"""Ctrl-C as a request to stop, where Python would raise an exception at any line."""

import _thread
import signal
import socket
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, Self

import numpy as np
from numba.core import event

# How long a step may go on after Ctrl-C before it is broken off.
GRACE_SECONDS = 1.0


class Interrupts(event.Listener):
    """Takes over Ctrl-C for a `with` block, unless the program has a handler of its own.

    Ctrl-C sets `pressed`. It raises KeyboardInterrupt only inside `stoppable`, so that no number of
    presses can cost a result.

    Args:
        leave: Called on another thread when Ctrl-C finds a compilation that has no result to lose.
            LLVM cannot be interrupted, so only ending the process is prompt then.
    """

    def __init__(self, leave: Callable[[], None] | None = None) -> None:
        self._leave = leave
        self._pressed_at: float | None = None
        self._halt: np.ndarray | None = None
        self._patient = False
        self._nothing_to_lose: Callable[[], bool] = bool
        self._searcher = threading.get_ident()
        self._undo = ExitStack()

    @property
    def pressed(self) -> bool:
        return self._pressed_at is not None

    def __enter__(self) -> Self:
        on_main_thread = threading.current_thread() is threading.main_thread()
        if on_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            self._undo.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, self._handle))
            self._undo.enter_context(self._listening())
        return self

    def __exit__(self, *_: object) -> None:
        self._undo.close()

    @contextmanager
    def stoppable(
        self, halt: np.ndarray, patient: bool, nothing_to_lose: Callable[[], bool]
    ) -> Iterator[None]:
        """Ctrl-C raises the flag `halt`, and ends the block if that does not.

        A `patient` block is broken off only by another Ctrl-C after the time of grace.
        """
        self._patient, self._nothing_to_lose = patient, nothing_to_lose
        with event.install_listener("numba:run_pass", self):
            try:
                self._halt = halt
                if self.pressed:
                    raise KeyboardInterrupt
                yield
            except (KeyboardInterrupt, SystemError) as error:
                # numba reports an interrupt that arrives while it builds a result as a SystemError.
                if isinstance(error, SystemError) and not self.pressed:
                    raise
                self._press()
            finally:
                self._halt = None

    def on_start(self, _: Any) -> None:
        """Ends a compilation between two passes, where the compiler is left in good order."""
        if self.pressed and threading.get_ident() == self._searcher:
            raise KeyboardInterrupt

    def on_end(self, _: Any) -> None:
        pass

    def _press(self) -> None:
        if self._pressed_at is None:
            self._pressed_at = time.monotonic()
        if (halt := self._halt) is not None:
            halt[0] = 1

    def _handle(self, *_: object) -> None:
        self._press()
        assert self._pressed_at is not None
        if self._halt is not None and time.monotonic() - self._pressed_at >= GRACE_SECONDS:
            self._halt = None
            raise KeyboardInterrupt

    @contextmanager
    def _listening(self) -> Iterator[None]:
        """Python runs a handler only after compiled code returns; a thread hears the signal at once."""
        ear, mouth = socket.socketpair()
        with ear, mouth:
            mouth.setblocking(False)
            earlier = signal.set_wakeup_fd(mouth.fileno(), warn_on_full_buffer=False)
            if earlier != -1:  # an event loop is listening, and must not go deaf
                signal.set_wakeup_fd(earlier)
                yield
                return
            listener = threading.Thread(target=self._listen, args=(ear,), daemon=True)
            listener.start()
            try:
                yield
            finally:
                signal.set_wakeup_fd(earlier)
                mouth.send(b"\0")
                listener.join()

    def _listen(self, ear: socket.socket) -> None:
        ear.settimeout(None)
        while (heard := ear.recv(1)[0]) != signal.SIGINT:
            if not heard:
                return
        self._press()
        if self._leave and self._halt is not None and self._nothing_to_lose():
            self._leave()
        with suppress(TimeoutError):
            ear.settimeout(GRACE_SECONDS * 1.05)
            while ear.recv(1)[0]:
                pass
            return
        if self._halt is not None and not self._patient:
            _thread.interrupt_main()
