"""Runs visitors' work in a few processes, each call within a limit of time and memory.

A thread cannot be stopped and shares the server's GIL and memory; multiprocessing would import the
caller's __main__ again.
"""

import asyncio
import os
import pickle
import subprocess
import sys
import threading
import time
import weakref
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")


class BusyError(Exception):
    """The queue is full. The site answers it with status 503."""


class LimitError(Exception):
    """A call was stopped at the limit of time or memory."""


class _Worker:
    def __init__(self, seconds: float, memory_mb: int) -> None:
        self.seconds, self.memory_mb = seconds, memory_mb
        self.process: subprocess.Popen[bytes] = subprocess.Popen(
            [sys.executable, "-P", str(Path(__file__).with_name("process.py")), str(memory_mb)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # Each of NumPy's threads would reserve memory that counts against the limit.
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,
        )
        self.stop = weakref.finalize(self, _stop, self.process)

    def call(self, function: Callable[..., T], *arguments: Any) -> T:
        calls, outcomes = self.process.stdin, self.process.stdout
        assert calls and outcomes
        call = pickle.dumps((self.seconds, function, arguments))
        deadline = time.monotonic() + self.seconds
        try:
            calls.write(call)
            calls.flush()
            result, error = pickle.load(outcomes)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.stop()
            if time.monotonic() >= deadline:
                raise LimitError(f"Stopped at the time limit of {self.seconds:g} s.") from None
            raise RuntimeError(f"A worker ended with status {self.process.returncode}.") from None
        if isinstance(error, MemoryError):
            self.stop()
            raise LimitError(f"Stopped at the memory limit of {self.memory_mb} MB.")
        if error:
            raise error
        return result


def _stop(process: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), process:
        process.kill()


class WorkerPool:
    """Up to `size` processes, started when needed; `queue` more calls may wait for one.

    `setup` is a function with its arguments, called once in each new process. Only Linux enforces
    `memory_mb`. The processes end with the pool or with the server, however that ends.
    """

    def __init__(
        self, size: int, seconds: float, memory_mb: int, queue: int = 32, setup: tuple[Any, ...] = ()
    ) -> None:
        self._limits = seconds, memory_mb
        self._setup = setup
        self._places = threading.Semaphore(size + queue)
        self._threads = ThreadPoolExecutor(size)
        self._idle: list[_Worker] = []

    async def run(self, function: Callable[..., T], *arguments: Any) -> T:
        """`function(*arguments)` in a worker: its result, its exception, LimitError or BusyError.

        A worker imports the function's module, so keep that light. All that passes must pickle.
        """
        if not self._places.acquire(blocking=False):
            raise BusyError("The server is busy. Try again in a few seconds.")
        future = self._threads.submit(self._call, function, *arguments)
        future.add_done_callback(lambda _: self._places.release())
        return await asyncio.wrap_future(future)

    def _call(self, function: Callable[..., T], *arguments: Any) -> T:
        worker = self._take()
        try:
            return worker.call(function, *arguments)
        finally:
            self._idle.append(worker)

    def _take(self) -> _Worker:
        with suppress(IndexError):
            while True:
                if (worker := self._idle.pop()).process.poll() is None:
                    return worker
        worker = _Worker(*self._limits)
        if self._setup:
            worker.call(*self._setup)
        return worker
