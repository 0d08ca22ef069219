"""Timing one solver on one graph, in a process of its own so that it can be stopped."""

import multiprocessing
import signal
import time


def best_time(solve, timeout=0):
    """What `solve` returns, and its least time in up to 7 runs or 1.5 s. A time-out kills us."""
    times = []
    while len(times) < 7 and sum(times) < 1.5:
        signal.alarm(timeout)
        start = time.perf_counter()
        value = solve()
        times.append(time.perf_counter() - start)
    signal.alarm(0)
    return value, min(times)


def in_turns(*actions):
    """The least time of each. They take turns, so that a slow spell falls on all of them."""
    rounds = [[best_time(action)[1] for action in actions] for _ in range(3)]
    return [min(times) for times in zip(*rounds, strict=True)]


def in_child(prepare, timeout):
    """`best_time` of what `prepare` returns. None if a run, or preparing, outlasts the time-out."""

    def work():
        signal.alarm(timeout)
        sender.send(best_time(prepare(), timeout))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=work)
    child.start()
    child.join()
    if child.exitcode == -signal.SIGALRM:
        return None
    if child.exitcode != 0:
        raise SystemExit(f"a solver failed with exit code {child.exitcode}")
    return receiver.recv()


def print_row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_head(*cells):
    print_row(*cells)
    print_row("---", *["---:"] * (len(cells) - 1))


def milliseconds(seconds):
    return f"{1000 * seconds:,.0f}" if seconds >= 0.01 else f"{1000 * seconds:.2g}"
