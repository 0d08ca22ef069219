"""Where output goes wrong: full and closed streams, links, owners and signals."""

import io
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from unittest import mock

import pytest

from mvmatch._tools import output as _output

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and /proc")

RESULT = "# mvmatch matching, version 1\n1\t2\n"


@pytest.fixture
def shell(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g").write_text("1 2\n")
    Path("long").write_text("".join(f"{2 * v} {2 * v + 1}\n" for v in range(2000)))

    def run(command):
        script = f'mvmatch() {{ "{sys.executable}" -m mvmatch "$@"; }}; {command}'
        done = subprocess.run(["sh", "-c", script], capture_output=True, text=True, check=False)
        assert "Traceback" not in done.stderr
        assert "Exception ignored" not in done.stderr
        return done

    return run


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("ulimit -f 4; mvmatch solve long > out", "standard output: File too large"),
        ("ulimit -f 4; mvmatch solve long -o out", "out: File too large"),
        ("mvmatch solve g > /dev/full", "No space left"),
        ("mvmatch --help > /dev/full", "No space left"),
        ("mvmatch solve g >&-", "standard output: it is closed"),
        ("mvmatch solve g -o /dev/stdout >&-", "Bad file descriptor"),
        ("mvmatch solve - <&-", "standard input is closed"),
        ("ln -s loop loop; mvmatch solve g -o loop", "Too many levels of symbolic links"),
        ("mvmatch solve g >> g", "it is also an input"),
    ],
)
def test_output_that_cannot_be_written_exits_2(shell, command, cause, unbuffered):
    done = shell(f"export PYTHONUNBUFFERED={unbuffered} PYTHONDONTWRITEBYTECODE=1; {command}")
    assert (done.returncode, cause in done.stderr) == (2, True), done
    assert Path("g").read_text() == "1 2\n"
    assert not list(Path().glob(".mvmatch*"))


@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full"])
def test_without_standard_error_the_result_and_the_code_stay(shell, redirection):
    for name, expected in ("g", (0, RESULT)), ("absent", (2, "")), ("--absent", (2, "")):
        done = shell(f"mvmatch solve {name} {redirection}")
        assert (done.returncode, done.stdout) == expected


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
def test_a_name_for_standard_output_appends_where_that_does(shell, name):
    shell(f"ln -s /dev/stdout link; echo kept > log; mvmatch solve g -o {name} >> log")
    assert Path("log").read_text() == "kept\n" + RESULT


def test_a_short_write_is_carried_on():
    class Narrow(io.BytesIO):
        def write(self, data):
            return super().write(data[:3])

    _output._write_all(file := Narrow(), b"0123456789")
    assert file.getvalue() == b"0123456789"


@pytest.mark.skipif(not hasattr(os, "geteuid") or os.geteuid() != 0, reason="only root can chown")
def test_a_replaced_file_keeps_its_owner_and_its_mode(shell):
    shell("echo old > out; chown 1234:4321 out; chmod 640 out; mvmatch solve g -o out")
    status = Path("out").stat()
    assert (status.st_uid, status.st_gid, status.st_mode & 0o777) == (1234, 4321, 0o640)
    assert Path("out").read_text() == RESULT


@pytest.mark.skipif(not hasattr(os, "geteuid") or os.geteuid() != 0, reason="only root can chown")
@pytest.mark.parametrize("old", ["short", "long" * 100], ids=len)
def test_without_the_right_to_chown_the_file_is_written_in_place(tmp_path, old):
    path = tmp_path / "out"
    path.write_text(old)
    os.chown(path, 1234, 4321)
    with mock.patch("os.chown", side_effect=PermissionError), _output.writing(str(path)) as write:
        write(RESULT)
        assert path.read_text() == old
    assert (path.read_text(), path.stat().st_uid, [*tmp_path.iterdir()]) == (RESULT, 1234, [path])


def test_a_draft_is_synced_before_it_takes_the_name(tmp_path, monkeypatch):
    path, synced = tmp_path / "out", []
    monkeypatch.setattr(os, "fsync", lambda file: synced.append((os.fstat(file), path.exists())))
    with _output.writing(str(path)) as write:
        write("whole")
    assert (synced[0][0].st_size, synced[0][1]) == (5, False)


def wait_until(condition):
    deadline = time.monotonic() + 120  # A guard against a hang.
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def started(*arguments):
    command = [sys.executable, "-m", "mvmatch", *arguments]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    return subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True, **quiet)


@pytest.mark.usefixtures("shell")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_no_draft(name):
    ending = getattr(signal, name)
    if signal.getsignal(ending) == signal.SIG_IGN:
        pytest.skip("the tests were started with it ignored")
    with started("solve", "-", "-o", "out") as process:
        process.stdin.write(b"A_\nA_\n")
        process.stdin.flush()
        wait_until(lambda: any(draft.stat().st_size for draft in Path().glob(".mvmatch*")))
        process.send_signal(ending)
        assert process.wait() == 128 + ending
    assert sorted(path.name for path in Path().iterdir()) == ["g", "long"]


def living(group):
    """The command lines in a process group."""
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            state, _, own = (folder / "stat").read_text().rpartition(")")[2].split()[:3]
            found += [(folder / "cmdline").read_bytes()] * (int(own) == group and state != "Z")
    return found


@pytest.mark.usefixtures("shell")
def test_sigterm_ends_the_audits_workers():
    with started("audit", "--seconds", "500", "--jobs", "2") as process:
        wait_until(lambda: sum(b"LokyProcess" in line for line in living(process.pid)) == 2)
        process.terminate()
        assert process.wait() == 143
    wait_until(lambda: not living(process.pid))


def test_an_audit_from_python_leaves_nothing_in_the_callers_folder(shell):
    script = "import mvmatch; print(mvmatch.audit(examples=10).counterexample)"
    done = shell(f'unset HYPOTHESIS_STORAGE_DIRECTORY; "{sys.executable}" -c "{script}"')
    assert done.stdout == "None\n"
    assert sorted(path.name for path in Path().iterdir()) == ["g", "long"]
