"""Workers and clusters: what is lost to them is said, and nothing else is harmed."""

import multiprocessing
import os
import re
import signal
import subprocess
import sys
import time
from functools import partial
from itertools import count

import psutil
import pytest

from sage_gbtp import find_eswc, find_gbtd, load_design, optimal_eswc, simulate
from sage_gbtp.search.starters.attempts import attempt
from sage_gbtp.search.workers import open_pool
from sage_gbtp.starters.catalogue import make_form

import plain

COMMAND = [sys.executable, "-m", "sage_gbtp"]
ENDLESS = ["search", "design", "6", "24", "--lambd", "5", "--time-limit", "300", "--quiet"]


def start(*words):
    return subprocess.Popen(
        [*COMMAND, *words],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def finish(process):
    try:
        remarks = process.communicate(timeout=120)[1]  # this ends only when the workers have, too
    finally:
        process.kill()
    assert "Traceback" not in remarks, remarks
    return process.returncode, remarks


def wait_until(condition, seconds=120):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, "gave up waiting"
        time.sleep(0.05)


@pytest.mark.slow
@pytest.mark.parametrize("sent, status", [(signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL)])
def test_a_stopped_run_loses_nothing_and_a_rerun_skips_it(cli, tmp_path, sent, status):
    search = ["search", "design", "4", "43..46", "--lambd", "1", "--into", "finds", "--workers", "2", "--quiet"]
    found, process = tmp_path / "finds" / "GBTD_1-4-43.json", start(*search, "--time-limit", "300")
    wait_until(found.exists)
    time.sleep(1)
    os.killpg(process.pid, sent) if sent == signal.SIGINT else process.kill()
    assert finish(process)[0] == status
    plain.assert_gbtd(load_design(found).array(), 4, 43)
    again = cli(*search, "--time-limit", "0.1")
    assert again.status == 1 and "GBTD_1(4,43): already in finds" in again.err and "unknown" in again.err


def test_closing_a_pool_ends_its_own_workers_only():
    with open_pool(2) as pool:
        workers = next(pid for pid in pool.map(lambda _: time.sleep(0.1) or os.getpid(), count()) if pid != os.getpid())
        own = multiprocessing.get_context("spawn").Process(target=time.sleep, args=(120,))
        own.start()
    try:
        wait_until(lambda: not psutil.pid_exists(workers))
        assert own.is_alive()
    finally:
        own.kill()


def test_a_search_runs_inside_a_users_pool():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        plain.assert_gbtd(pool.apply(find_gbtd, (3, 6, 2), {"workers": 2}).array(), 3, 6, 2)


@pytest.mark.slow
def test_a_script_needs_no_guard(tmp_path):
    script = """if True:
        import os, time
        from sage_gbtp.search.workers import open_pool
        print("once")
        with open_pool(2) as pool:
            print(list(pool.map(lambda _: time.sleep(0.3) or os.getpid(), range(4)))[-1] != os.getpid())
    """
    (tmp_path / "script.py").write_text(script)
    assert subprocess.check_output([sys.executable, tmp_path / "script.py"], text=True).split() == ["once", "True"]


@pytest.mark.slow
def test_a_killed_worker_is_named_with_the_seed_to_go_on_from():
    process = start(*ENDLESS, "--workers", "2", "--seed", "70")

    def workers():
        return [child for child in psutil.Process(process.pid).children() if "popen_loky" in " ".join(child.cmdline())]

    wait_until(workers)
    workers()[0].kill()
    status, remarks = finish(process)
    assert status == 2 and re.search(r"a worker was killed.*start from seed 7\d", remarks)


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers on the loopback address, as processes that a test may kill."""
    from distributed import Client

    def launch(name, *flags):
        common = ["--scheduler-file", tmp_path / "scheduler.json", "--host", "127.0.0.1", "--no-dashboard"]
        command = [sys.executable, "-m", f"distributed.cli.dask_{name}", *common, "--dashboard-address", "127.0.0.1:0"]
        return subprocess.Popen([*command, *flags], stderr=subprocess.DEVNULL, cwd=tmp_path)

    processes = [launch("scheduler", "--port", "0"), *(launch("worker", "--no-nanny", "--nthreads", "1") for _ in "ab")]
    try:
        with Client(scheduler_file=str(tmp_path / "scheduler.json"), timeout=120, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
            client.run(lambda: __import__("sage_gbtp.search.starters.finding") and None)
            client.processes, client.address = processes, client.scheduler.address
            client.busy = lambda: sum(client.run(lambda dask_worker: len(dask_worker.active_threads)).values())
            yield client
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.slow
def test_a_cluster_survives_one_lost_worker_and_reports_the_last(cli, cluster):
    code, address, form = optimal_eswc(10, 9, 7), cluster.address, make_form("cyclic", (4, 12))
    with open_pool(scheduler=address) as pool:
        results = pool.map(partial(attempt, form), range(16))
        found = [next(results)]
        cluster.processes[1].kill()
        found += results
    assert found == [attempt(form, seed) for seed in range(16)] and any(found)
    assert simulate(code, 0.3, scheduler=address, seed=3) == simulate(code, 0.3, workers=1, seed=3)
    result = cli("search", "design", 3, 11, "--scheduler", address, "-o", "d.json")
    assert result.status == 0 and load_design("d.json") == find_gbtd(3, 11, workers=1)

    plain.assert_code(find_eswc(14, 6, 2, size=42, scheduler=address, time_limit=600).words(), 14, 6, 2)

    wait_until(lambda: not cluster.busy())
    simulation = start("simulate", "25,24,17", "--words", "1000000000", "--scheduler", address, "--quiet")
    wait_until(cluster.busy)
    search = start(*ENDLESS, "--scheduler", address)
    wait_until(
        lambda: (
            cluster.run_on_scheduler(
                lambda dask_scheduler: sum(bool(c.wants_what) for c in dask_scheduler.clients.values())
            )
            > 1
        )
    )
    cluster.processes[2].kill()
    (status, remarks), (other, more) = finish(simulation), finish(search)
    assert status == other == 2 and "has had no worker" in remarks and re.search("no worker.*start from seed", more)


@pytest.mark.slow
def test_an_interrupt_frees_the_cluster_and_a_lost_scheduler_is_named(cluster):
    process = start(*ENDLESS, "--scheduler", cluster.address)
    wait_until(lambda: cluster.busy() == 2)
    process.send_signal(signal.SIGINT)
    status, remarks = finish(process)
    assert status == 130 and "start from seed" in remarks
    wait_until(lambda: not cluster.busy())

    def until_abandoned(_):
        from sage_gbtp.search.workers import abandoned

        end = time.monotonic() + 200
        while not abandoned() and time.monotonic() < end:
            time.sleep(0.05)

    with open_pool(scheduler=cluster.address) as pool:
        assert not list(pool.map(until_abandoned, range(2), lambda: cluster.busy() == 2))
    wait_until(lambda: not cluster.busy())

    process = start(*ENDLESS, "--scheduler", cluster.address, "--seed", "70")
    wait_until(cluster.busy)
    cluster.processes[0].kill()
    status, remarks = finish(process)
    assert status == 2 and re.search(r"scheduler.*start from seed 7\d", remarks)


def test_every_worker_leaves_an_interrupt_to_its_parent():
    program = (
        "import signal; from sage_gbtp.search.workers import open_pool\n"
        "with open_pool(2, apart=True) as pool:\n"
        "    print(set(pool.map(lambda _: signal.SIGINT in signal.pthread_sigmask(signal.SIG_BLOCK, []), range(8))))"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "{True}\n"
