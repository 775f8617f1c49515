"""A simplifier with rules of its own works in other processes."""

import os

import dask.bag
import denest
from dask.distributed import Client, LocalCluster


def test_a_bag_on_two_worker_processes():
    simplifier = denest.Simplifier(rules="rule same\n  match f(?x)\n  give ?x\n")
    problems = [f"f(sqrt({n + 1} + 2*sqrt({n})))" for n in (2, 3, 5, 6, 7, 10)]
    options = {"n_workers": 2, "processes": True, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        results = dask.bag.from_sequence(problems, npartitions=3).map(simplifier.simplify).compute()
        workers = set(client.run(os.getpid).values())
    assert results == [f"1 + sqrt({n})" for n in (2, 3, 5, 6, 7, 10)]
    assert len(workers - {os.getpid()}) == 2
