"""Studies on real processes, some of which are killed."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from pymoo.core.mutation import Mutation

from mompso import Front, InputError, MompsoWarning, Study
from mompso.study.folder import Folder

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="processes are killed the POSIX way")

ROOT = str(Path(__file__).parents[3])
STUDY = """
instances = ["nine.tsp"]
salesmen = [2, 3]
algorithms = ["nsga2"]
seeds = 6
generations = 8
pop_size = 20
"""


def outcome(results):
    routes = [[s.routes for s in Front.load(results.folder / row["file"]).solutions] for row in results.rows]
    return [{**row, "seconds": None} for row in results.rows], routes


def saved_runs():
    return {file: file.read_bytes() for file in Path("out").glob("runs/*/*.json")}


def mutation_that_kills_its_process(seed, flag):
    """It does so once, and leaves the file `flag` to say so."""

    class Fatal(Mutation):
        def _do(self, problem, X, *args, algorithm=None, **kwargs):
            if algorithm.seed == seed and not os.path.exists(flag):
                Path(flag).write_text(str(os.getpid()))
                os.kill(os.getpid(), signal.SIGKILL)
            print("an operator may print")
            X = X.copy()
            X[:, :2] = X[:, 1::-1]
            return X

    return Fatal()


def test_a_killed_study_goes_on_to_the_results_of_an_uninterrupted_one(home, in_process):
    Path("study.toml").write_text(STUDY)
    line = [sys.executable, "-m", "mompso", "study", "study.toml", "--out", "out", "--workers", "2"]
    with subprocess.Popen(line, env={**os.environ, "PYTHONPATH": ROOT}, stderr=subprocess.PIPE) as process:
        while len(saved_runs()) < 4 and process.poll() is None:
            time.sleep(0.005)
        process.kill()
        process.communicate(timeout=60)  # the workers share the pipe, so this waits for them to end too
    before, study = saved_runs(), Study.load("study.toml")
    resumed = study.run("out", figures=False)
    assert 4 <= len(before) < 12 and resumed.new_runs == 12 - len(before)
    assert before.items() <= saved_runs().items() and len(list(Path("out").glob("runs/*/*"))) == 12
    assert outcome(resumed) == outcome(study.run("whole", figures=False))


def test_a_dead_local_worker_costs_only_its_own_run(home):
    Path("study.toml").write_text(STUDY)
    study = Study.load(
        "study.toml", salesmen=2, mutation=mutation_that_kills_its_process(2, str(home / "died"))
    )
    with pytest.warns(MompsoWarning, match="failed"):
        results = study.run("out", workers=1, figures=False)
    assert [(failure.seed, "died" in failure.reason) for failure in results.failures] == [(2, True)]
    assert [row["seed"] for row in results.rows] == [1, 3, 4, 5, 6]


def test_a_cluster_that_loses_a_worker_gives_the_local_results(home, in_process):
    distributed = pytest.importorskip("distributed")
    Path("study.toml").write_text(STUDY)
    study = Study.load("study.toml", mutation=mutation_that_kills_its_process(3, str(home / "died")))
    Path("nine.tsp").unlink()  # no worker can read it
    loopback = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None}
    with distributed.LocalCluster(n_workers=0, **loopback) as cluster, cluster.get_client() as client:
        line = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        line += ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
        workers = [subprocess.Popen(line, env={**os.environ, "PYTHONPATH": ROOT}) for _ in range(2)]
        try:
            client.wait_for_workers(2, timeout=120)
            remote = study.run("out", scheduler=cluster.scheduler_address, figures=False)
            dead = [str(worker.pid) for worker in workers if worker.poll() is not None]
            Path("out", remote.rows[0]["file"]).unlink()
            assert study.run("out", client=client, figures=False).new_runs == 1 and client.status == "running"
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert Path("died").read_text() in dead and len(dead) == 1 and not remote.failures
    assert outcome(remote) == outcome(study.run("local", figures=False))


def test_a_worker_of_another_release_is_refused_and_the_last_one_is_missed(home, monkeypatch):
    distributed = pytest.importorskip("distributed")
    study = Study(instances="nine.tsp", salesmen=2, algorithm="nsga2", generations=1, pop_size=6, seeds=5)
    loopback = {"host": "127.0.0.1", "protocol": "tcp", "scheduler_port": 0, "dashboard_address": None}
    loopback |= {"processes": False, "threads_per_worker": 1}
    with distributed.LocalCluster(n_workers=1, **loopback) as cluster, cluster.get_client() as client:
        with monkeypatch.context() as patch, pytest.raises(InputError, match=r"has mompso 0\.0\.1, and this"):
            patch.setattr("mompso.__version__", "0.0.1")  # what the worker sees
            study.run("out", client=client, figures=False)
        assert not saved_runs()

        said, save = [], Folder.save

        def save_and_lose_the_worker(*run):
            save(*run)
            if len(saved_runs()) == 1:
                cluster.scale(0)
                while client.nthreads():
                    time.sleep(0.01)

        monkeypatch.setattr(Folder, "save", save_and_lose_the_worker)
        monkeypatch.setattr(
            "mompso.study.running.cluster.warn", lambda text: (said.append(text), cluster.scale(1))
        )
        assert study.run("out", client=client, figures=False).new_runs == 5
    assert len(said) == 1 and "no workers left" in said[0]


def test_a_cluster_that_is_not_there_is_bad_input(home):
    pytest.importorskip("distributed")
    study = Study(instances="nine.tsp", salesmen=2)
    with pytest.raises(InputError, match="No Dask scheduler"):
        study.run("out", scheduler="nonsense://")
    with pytest.raises(InputError, match="not both"):
        study.run("out", scheduler="nonsense://", workers=2)
