"""Every request here goes to the test's own server. A foreign host or origin is only a header on it."""

import json
import re
import socket

import psutil
import pytest

from ifccheck.review import routes
from ifccheck.review.server import Server
from ifccheck.review.session import Session
from ifccheck.step.source import MAX_BYTES
from tests.review.support import RefusedError

ROUTES = [
    *(("GET", path) for path in ("", "static/main.js", "words", "status", "catalogue", "scene", "saved/0")),
    *(("POST", path) for path in ("upload?name=a.ifc", "do/open_sample", "do/quit")),
]


def test_it_listens_on_the_loopback_address_under_a_token_of_its_own(serve):
    first, second = serve(), serve()
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{32}/", first.address) and first.root != second.root
    port = int(first.host.partition(":")[2])
    listening = [c.laddr.ip for c in psutil.Process().net_connections() if c.laddr.port == port and not c.raddr]
    assert listening == ["127.0.0.1"]


def test_nothing_answers_without_the_token_or_to_another_host_or_origin(serve):
    client = serve()
    port = client.host.partition(":")[2]
    foreign = [{"Host": host} for host in ("example.org", f"example.org:{port}", "127.0.0.1:1", "")]
    foreign += [{"Origin": origin} for origin in ("http://example.org", "null", "http://127.0.0.1:1")]
    for method, path in ROUTES:
        for start in ("/", "/wrong/", client.root[:-2] + "/", client.root[:-1] + "x/", "/%C3%A4/"):
            refusal = client.request(start + path, method)
            assert refusal.status == 403 and client.root[1:-1].encode() not in refusal.body
        assert {client.request(path, method, headers=headers).status for headers in foreign} == {403}
    assert client.status()["reading"] is None
    assert client.request("status", headers={"Origin": f"http://{client.host}"}).status == 200


def test_the_page_has_a_policy_and_names_nothing_outside(serve):
    client = serve()
    page = client.request("")
    policy = page.getheader("Content-Security-Policy")
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
    loaded = re.findall(r'(?:src|href)="([^"#]+)"', page.body.decode())
    assert len(loaded) > 3 and {client.request(path).status for path in loaded} == {200}


@pytest.mark.parametrize(
    "path", ["static/../session.py", "static/..%2Fsession.py", "static/..%5Csession.py", "saved/0"]
)
def test_no_route_reads_by_a_path(serve, path):
    assert serve().request(path).status == 404


def test_no_route_writes_by_a_path(serve, tmp_path):
    client = serve()
    for name in ("../a.ifc", "..\\a.ifc", str(tmp_path / "a.ifc"), "C:a.ifc", "NUL.ifc", ".ifc", "a" * 300 + ".ifc"):
        with pytest.raises(RefusedError, match="cannot be the name"):
            client.upload(name, b"x")
    with pytest.raises(RefusedError, match="neither a model"):
        client.upload("ifccheck.toml", b"x")
    own = str(tmp_path / "own.ifc")
    for name, arguments in (
        ("open", {"uploads": [own], "as_export": False}),
        ("load_bcf", {"file": own}),
        ("read", {"models": [own]}),
        ("close", {}),
    ):
        with pytest.raises(RefusedError, match="did not understand"):
            client.do(name, **arguments)
    assert client.request("do/view", "POST", b"[").status == 400
    assert list(tmp_path.iterdir()) == []


def test_an_upload_has_the_models_size_limit(serve, monkeypatch):
    client = serve()
    announced = client.request("upload?name=a.ifc", "POST", headers={"Content-Length": str(MAX_BYTES + 1)})
    assert announced.status == 413 and "4 GiB" in json.loads(announced.body)["problem"]
    monkeypatch.setattr(routes, "MAX_BYTES", 10)
    in_chunks = {"Transfer-Encoding": "chunked"}
    assert client.request("upload?name=a.ifc", "POST", b"b\r\n01234567890\r\n0\r\n\r\n", in_chunks).status == 413
    assert client.request("upload?name=a.ifc", "POST", b"a\r\n0123456789\r\n0\r\n\r\n", in_chunks).status == 200


def test_a_port_in_use_and_two_models_are_refused_in_words(run, house, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("review", "--no-browser", "--port", taken.getsockname()[1])
    assert result.exit_code == 2 and "cannot be used" in result.output
    result = run("review", "--no-browser", house, house.with_name("hall.ifc"))
    assert result.exit_code == 2 and "--together" in result.output


def test_without_a_console_it_ends_once_no_page_is_open():
    session = Session()
    Server().run(session, most_idle=0.01)
    assert session.ended.is_set()
