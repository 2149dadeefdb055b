"""A client of the review server, which does what the page does."""

import http.client
import json
import time
from urllib.parse import quote, urlsplit

from tests.support import INSULATED_FLOOR, Hut


def hut(path, layers, floor=INSULATED_FLOOR, **parts):
    """Exports a hut with these walls. Its elements keep their GlobalIds from one export to the next."""
    made = Hut(layers, floor=floor, **parts)
    for number, wall in enumerate(made.walls):
        wall.GlobalId = wall_id(number)
    path.parent.mkdir(parents=True, exist_ok=True)
    return made.model.save(path)


def wall_id(number):
    return f"0Wall{number}".ljust(22, "0")


def until(found):
    deadline = time.monotonic() + 120
    while not (result := found()):
        assert time.monotonic() < deadline
        time.sleep(0.03)
    return result


class RefusedError(Exception):
    pass


class Client:
    def __init__(self, address):
        self.address = address
        _, self.host, self.root, _, _ = urlsplit(address)

    def request(self, path, method="GET", body=None, headers=None):
        """A path that starts with a slash is sent as it is, without the token."""
        connection = http.client.HTTPConnection(self.host, timeout=120)
        try:
            connection.request(method, path if path.startswith("/") else self.root + path, body, headers or {})
            response = connection.getresponse()
            response.body = response.read()
            return response
        finally:
            connection.close()

    def _json(self, *request):
        response = self.request(*request)
        if response.status != 200:
            raise RefusedError(json.loads(response.body)["problem"])
        return json.loads(response.body)

    def do(self, name, /, **arguments):
        return self._json(f"do/{name}", "POST", json.dumps(arguments))

    def status(self):
        return self._json("status")

    def settled(self):
        """The status once no model is being read."""
        return until(lambda: not (status := self.status())["reading"] and status)

    def upload(self, name, content):
        return self._json(f"upload?name={quote(name)}", "POST", content)

    def drop(self, *files, as_export=False):
        self.do("open", uploads=[self.upload(file.name, file.read_bytes()) for file in files], as_export=as_export)
        return self.settled()

    def question(self, words):
        return next(q for q in self.do("questions")["questions"] if words in "".join(q["text"]))

    def issues(self):
        return self.do("view")["meeting"]["issues"]
