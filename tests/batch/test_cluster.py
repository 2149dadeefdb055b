import json
import socket
from pathlib import Path

import pytest

from ifccheck.batch import cluster

LOOPBACK = "127.0.0.1"


def results(folder):
    files = {p.relative_to(folder): json.loads(p.read_text(encoding="utf-8")) for p in Path(folder).rglob("*.json")}
    for content in files.values():
        del content["created"]
    for model in files[Path("summary.json")]["models"]:
        model["outputs"] = list(model["outputs"])  # The digests cover the time of writing.
    return files


def test_a_scheduler_with_two_workers_gives_the_same_results(place, faults, run):
    distributed = pytest.importorskip("distributed")
    place("m/a/hut.ifc", "m/crash.ifc")
    place("m/b/hut.ifc", hut="dry")
    addresses = {"host": LOOPBACK, "dashboard_address": f"{LOOPBACK}:0", "worker_dashboard_address": f"{LOOPBACK}:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, scheduler_port=0, **addresses) as machines:
        workers = set(machines.scheduler.workers)
        there = run("check", "m", "-o", "there", "--format", "json", "--scheduler", machines.scheduler_address)
        assert set(machines.scheduler.workers) == workers and len(workers) == 2
        assert machines.scheduler.n_tasks == 3
    here = run("check", "m", "-o", "here", "--format", "json")
    assert there.exit_code == here.exit_code == 2
    assert results("there") == results("here") and len(results("here")) == 3


def test_a_scheduler_that_does_not_answer_is_one_line(place, run, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    place("hut.ifc")
    with socket.socket() as deaf:
        deaf.bind((LOOPBACK, 0))
        result = run("check", "hut.ifc", "--scheduler", f"tcp://{LOOPBACK}:{deaf.getsockname()[1]}")
    (line,) = result.output.splitlines()
    assert result.exit_code == 2 and "no dask scheduler answers" in line
