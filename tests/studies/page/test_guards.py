"""The server answers only its own page, reads only what it was handed, and survives its worker."""

import json
import os
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest
from helpers import cli, wait_until
from page_tools import ID, do, draft, example_text, plain, screen, serving, uploads

TYRE = example_text("kiln-tyre")
SECRET = "share,ratio\nhunter2,0\n"
ROUTES = [
    ("GET", "/api/start"),
    ("PUT", "/api/files/a.csv"),
    *(
        ("POST", f"/api/{name}")
        for name in ("open", "edit", "search", "survey", "solve", "show", "stop")
    ),
]


def with_duty(name):
    return f"duty = {json.dumps(str(name))}\n{TYRE}"


def test_it_listens_on_the_loopback_address_only(server):
    processes = [psutil.Process(server.process.pid), server.worker]
    sockets = [each for process in processes for each in process.net_connections()]
    assert [s.laddr for s in sockets if s.status == "LISTEN"] == [("127.0.0.1", server.port)]
    assert cli("serve", "--host", "127.0.0.1").status == 2


@pytest.mark.parametrize(("method", "path"), ROUTES)
def test_every_route_needs_the_token(server, method, path):
    for token in (None, "", server.token[:-1], server.token + "é"):
        assert server.request(method, path, X_Trunnion_Token=token).status == 403
    assert (
        server.request(method, f"{path}?token={server.token}", X_Trunnion_Token=None).status == 403
    )
    assert server.request(method, path).status != 403


@pytest.mark.parametrize(("method", "path"), [*ROUTES, ("GET", "/"), ("GET", "/main.js")])
def test_a_foreign_host_or_origin_is_refused(server, method, path):
    port = server.port
    for host in (f"example.test:{port}", f"127.0.0.1.example.test:{port}", f"127.0.0.1:{port + 1}"):
        assert server.request(method, path, Host=host).status == 403
    for origin in ("http://example.test", "null", f"http://127.0.0.1:{port + 1}"):
        assert server.request(method, path, Origin=origin).status == 403
    own = {"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}
    assert server.request(method, path, **own).status != 403


def test_only_the_pages_own_files_are_served_with_their_types_and_policy(server):
    page, script = (
        server.request("GET", path, X_Trunnion_Token=None) for path in ("/", "/main.js")
    )
    assert script.getheader("content-type").startswith("text/javascript")
    policy = page.getheader("content-security-policy")
    assert "default-src 'none'" in policy and "script-src 'self';" in policy
    assert "unsafe" not in policy and server.token.encode() not in page.content
    for path in ("/../screen.py", "/..%2fscreen.py", "/static/main.js", "/report/guess"):
        assert server.request("GET", path).status == 404


def test_a_request_that_is_not_valid_is_refused_in_words(server):
    assert server.request("POST", "/api/edit", b"\xff{").status == 400
    status, reply = server.post(
        "edit", draft=draft(TYRE).model_dump() | {"files": {"a.csv": "../x"}}
    )
    assert status == 400 and "draft.files" in reply["error"]
    status, reply = server.post("edit", draft=draft("kind = tyre"))
    assert status == 422 and "not valid TOML" in reply["error"]


@pytest.mark.parametrize("name", ["..", "../a.csv", "..\\a.csv", "c:a.csv", "nul.csv", "a" * 300])
def test_an_upload_cannot_leave_its_folder(server, name):
    assert server.upload(name, b"1").status in (404, 422)
    assert server.post("open", files={name: ID})[0] == 422


@pytest.mark.parametrize(
    ("example", "key"),
    [
        ("kiln-tyre", "duty"),
        ("kiln-tyre", "tyre.profile"),
        ("kiln-tyre", "rollers.shaft"),
        ("kiln", "kiln.survey"),
        ("kiln", "kiln.scan"),
        ("kiln", "kiln.station"),
        ("kiln", "kiln.station.duty"),
        ("drum-shaft", "duty"),
        ("crane-wheel", "duty.spectrum"),
        ("crane-wheel", "wheel.hardness_profile"),
        ("bracket", "model.results"),
    ],
)
def test_no_key_reads_a_file_that_was_not_handed_over(example, key):
    Path("secret.csv").write_text(SECRET)
    for name in ("secret.csv", "../secret.csv", str(Path("secret.csv").resolve())):
        (fault,) = screen(do(example_text(example), "set", key, name)).faults
        assert fault.key == key and "does not have this file" in plain(fault.cause)


def test_nor_does_a_history_or_a_file_that_an_upload_names(server, tmp_path):
    (secret := tmp_path / "secret.toml").write_text("hunter2 = ")
    contents = {
        "station.toml": with_duty(secret),
        "g.csv": "stress [MPa]\n1\n50\n-3\n",
        "index.pvd": f'<DataSet file="{secret}"/>',
    }
    files = {name: json.loads(server.upload(name, text).content) for name, text in contents.items()}
    history = 'kind = "history"\nmaterial = "{}"\nhistory.file = "{}"\n'
    model = (
        example_text("bracket").replace("bracket.frd", "index.pvd").replace("bracket.csv", "g.csv")
    )
    for text, cause in [
        (history.format("45", secret), "does not have this file"),
        (history.format(secret, "g.csv"), "not in the material library"),
        (
            do(example_text("kiln"), "set", "kiln.station", "station.toml"),
            "does not have this file",
        ),
        (model, "only as .frd"),
    ]:
        status, reply = server.post("solve", draft=draft(text, files), task="verdict")
        assert status == 422 and cause in reply["error"] and "hunter2" not in reply["error"]
    answers = {"file": str(secret), "upload": ID}
    assert server.post("survey", draft=draft(example_text("kiln")), answers=answers)[0] == 422


def test_two_files_of_one_name_are_not_taken_for_the_same():
    (uploads() / "s.csv").write_text("pier,offset_up [mm]\n1,0\n2,7\n3,0\n")
    text = do(example_text("kiln-surveyed"), "set", "kiln.survey", "2026/s.csv")
    (fault,) = screen(do(text, "set", "history[0].survey", "2022/s.csv")).faults
    assert "same name as 2026/s.csv" in plain(fault.cause)


def test_the_first_case_brings_its_own_files_and_no_others(tmp_path):
    (home := tmp_path / "plant").mkdir()
    (home / "duty.csv").write_text("share,ratio\n1,0.1\n")
    for folder in (home, tmp_path):
        (folder / "secret.csv").write_text(SECRET)
    (home / "link.csv").symlink_to(tmp_path / "secret.csv")
    (home / "a.toml").write_text(
        with_duty("duty.csv").replace("[tyre]", '[tyre]\nprofile = "link.csv"')
    )
    (scratch := tmp_path / "scratch").mkdir()
    limits = {"request": 20_000, "file": 1000, "all_files": 1500, "solve_seconds": 0.01}
    with serving(
        home / "a.toml", limits=limits, env=os.environ | {"TMPDIR": str(scratch)}
    ) as server:
        first = json.loads(server.request("GET", "/api/start").content)["first"]

        def faults(text, draft_id=first["id"]):
            _, shown = server.post("edit", draft=first | {"text": text, "id": draft_id})
            assert "hunter2" not in json.dumps(shown)
            return [fault["key"] for fault in shown["faults"]]

        assert faults(first["text"]) == ["tyre.profile"]
        assert faults(with_duty("duty.csv")) == []
        assert faults(with_duty("secret.csv")) == faults(with_duty("duty.csv"), ID) == ["duty"]
        sound = first | {"text": with_duty("duty.csv")}
        sound["version"] = server.post("edit", draft=sound)[1]["version"]
        (home / "duty.csv").write_text("share,ratio\n1,0.25\n")
        assert server.post("solve", draft=sound, task="report")[0] == 412  # not the one on screen
        (home / "duty.csv").unlink()
        (home / "duty.csv").symlink_to(tmp_path / "secret.csv")
        assert faults(with_duty("duty.csv")) == ["duty"]

        # The same server shows its limits, since each takes seconds to start.
        assert server.post("edit", draft=draft(TYRE + "#" * 20_000))[0] == 413
        sizes = [
            server.upload(f"{n}.csv", b"1" * size).status for n, size in enumerate((1001, 900, 900))
        ]
        assert sizes == [413, 200, 413]
        assert [file.name for file in scratch.glob("*/*/*")] == ["1.csv"]
        slow = server.worker
        status, reply = server.post("solve", draft=draft(TYRE), task="verdict")
        assert status == 503 and "stopped after 0.01 s" in reply["error"] and not slow.is_running()
        last = server.worker
    assert server.process.returncode == 0 and not last.is_running()
    assert list(scratch.iterdir()) == [] and len(list(home.iterdir())) == 4


def test_a_network_share_is_never_looked_at(monkeypatch):
    from trunnion.studies.page.handed import files_named_by

    monkeypatch.setattr("trunnion.studies.page.handed.on_the_disk", pytest.fail)
    for share in ("\\\\office\\kiln\\duty.csv", "//office/kiln/duty.csv"):
        assert files_named_by({"kind": "tyre", "duty": share}, Path.cwd()) == frozenset()


def test_a_port_in_use_and_a_missing_case_are_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = cli("serve", "--no-browser", "--port", taken.getsockname()[1])
    assert done.status == 2 and "is in use" in done.err
    assert "no such file" in cli("serve", "--no-browser", "absent.toml").err


def test_one_worker_lasts_and_only_the_newest_request_waits(server):
    def solve(load):
        text = TYRE.replace("2390 kN", f"{load} kN")
        return server.post("solve", draft=draft(text), task="verdict")[0]

    assert solve(2000) == 200
    worker = server.worker
    worker.send_signal(signal.SIGSTOP)  # as if it were busy
    with ThreadPoolExecutor(5) as pool:
        requests = [pool.submit(solve, load) for load in range(2001, 2006)]
        wait_until(lambda: sum(request.done() for request in requests) >= 3)
        worker.send_signal(signal.SIGCONT)
    statuses = sorted(request.result() for request in requests)
    assert statuses in ([200, 200, 409, 409, 409], [200, 409, 409, 409, 409])
    assert server.worker == worker


def test_a_refused_edit_does_not_cost_the_others(server):
    edits = [
        {"action": "thicken", "key": "kiln.sections"},
        {"action": "set", "key": "name", "typed": "Kiln 7"},
    ]
    _, shown = server.post("edit", draft=draft(example_text("kiln")), edits=edits)
    assert shown["title"] == "Kiln 7" and "is missing" in shown["refused"][0]
