"""Strands: parts of the search that run side by side, so that threads need not wait for the slowest job.

A strand is a generator. It submits a batch and yields it, and goes on when that has been collected.
"""

import heapq
from collections.abc import Iterator

from mompso.search.control.threads.thread_pool import Batch

Strand = Iterator[Batch]


def together(*strands: Strand) -> Strand:
    """Interleaves strands, each with one batch under way, in an order that depends on their work alone."""
    under_way: list[tuple[float, int, Batch]] = []

    def resume(index: int) -> None:
        if batch := next(strands[index], None):
            heapq.heappush(under_way, (batch.due, index, batch))

    for index in range(len(strands)):
        resume(index)
    while under_way:
        _, index, batch = heapq.heappop(under_way)
        yield batch
        resume(index)
