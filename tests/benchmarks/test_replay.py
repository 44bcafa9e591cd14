import numpy as np
import pytest

import mompso
from benchmarks.scaling.replay import Step, TimedJob, jobs_under_way, replay
from benchmarks.scaling.tracing import traced_run


@pytest.mark.parametrize(("threads", "seconds"), [(1, 11), (2, 7), (3, 6), (16, 6)])
def test_a_batch_lasts_until_its_last_job_ends(threads, seconds):
    # With two threads, the job of 3 begins after that of 2.
    jobs = [TimedJob(0, number, length) for number, length in enumerate([4, 2, 3])]
    assert replay([Step(1, submitted=jobs), Step(0, awaited=jobs), Step(1)], threads) == seconds


def test_the_batch_that_is_due_first_goes_first_and_steering_shares_the_cores():
    late, early = [TimedJob(9, 0, 4), TimedJob(9, 1, 4)], [TimedJob(1, 2, 1), TimedJob(1, 3, 1)]
    steps = [Step(0, late), Step(0, early), Step(0, awaited=early), Step(2), Step(0, awaited=late)]
    # 1 for the early jobs; 3 for steering of 2 beside two jobs on two cores; 2 for the rest of those.
    assert replay(steps, 2) == 6
    assert replay(steps, 8) == 4
    assert jobs_under_way(steps) == [4, 2]


def test_a_traced_run_replays_on_one_thread_in_the_time_of_its_parts():
    instance = mompso.Instance.from_coordinates(np.random.default_rng(1).random((40, 2)))
    steps = traced_run(mompso.MTSP(instance, 3), generations=2, seed=1)
    jobs = [job for step in steps for job in step.submitted]
    assert [job.number for job in jobs] == list(range(len(jobs)))
    assert sorted(job for step in steps for job in step.awaited) == sorted(jobs)
    assert min(job.seconds for job in jobs) > 0 and min(step.seconds for step in steps) >= 0
    assert replay(steps, 1) == pytest.approx(sum(part.seconds for part in (*steps, *jobs)))
