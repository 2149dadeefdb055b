import pytest

from ifccheck.batch import pool
from ifccheck.batch.tasks import Settings, Task


@pytest.mark.parametrize(
    ("jobs", "models", "threads"), [(1, 3, [1]), (2, 3, [1, 1]), (4, 1, [4]), (4, 2, [2, 2]), (4, 3, [1, 1, 1])]
)
def test_no_more_cores_are_used_than_there_are_jobs(jobs, models, threads, tmp_path, monkeypatch):
    shares = []

    class Idle(pool.Worker):
        def __init__(self, threads):
            super().__init__(threads)
            shares.append(threads)
            self.stop()

    monkeypatch.setattr(pool, "Worker", Idle)
    tasks = [Task(tmp_path / f"{n}.ifc", str(n), tmp_path, Settings(("json",))) for n in range(models)]
    assert (len(list(pool.run_here(tasks, jobs))), shares) == (models, threads)
