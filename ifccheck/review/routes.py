"""What the page can ask of the server. No route takes a path: files are named by the session, or by a number."""

import json
import re
from collections.abc import AsyncIterator
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, HTMLResponse, Response
from starlette.routing import Mount, Route

from ifccheck.core.errors import InputError
from ifccheck.core.files import whole_file
from ifccheck.core.messages import LANGUAGES, Text
from ifccheck.review import assets
from ifccheck.review.materials import search
from ifccheck.review.session import Session
from ifccheck.step.source import MAX_BYTES

_MOST_JSON = 32 * 1024**2  # A comment brings its snapshot.
_LOOKING = {"view", "subject", "reading", "draft", "trial"}
_CHANGING = {"answer", "correct", "declare_shell", "take_back", "discuss", "propose"}


class _TooLargeError(InputError):
    pass


def application(session: Session, token: str) -> Starlette:
    routes = _Routes(session)
    inside = [
        Route("/", routes.page),
        Route("/static/{name}", routes.static),
        Route("/words", routes.words),
        Route("/status", routes.status),
        Route("/catalogue", routes.catalogue),
        Route("/scene", routes.scene),
        Route("/saved/{number:int}", routes.saved),
        Route("/upload", routes.upload, methods=["POST"]),
        Route("/do/{action}", routes.do, methods=["POST"]),
    ]
    return Starlette(
        routes=[Mount(f"/{token}", routes=inside)],
        exception_handlers={InputError: routes.refuse, ClientDisconnect: lambda request, error: Response(None, 400)},
    )


class _Routes:
    def __init__(self, session: Session) -> None:
        self._session = session

    def refuse(self, request: Request, error: Exception) -> Response:
        assert isinstance(error, InputError)
        problem = {"problem": error.text.render(self._session.language)}
        return _json(problem, 413 if isinstance(error, _TooLargeError) else 400)

    def page(self, request: Request) -> Response:
        spoken = re.findall(r"(?:^|,)\s*([a-z]{2})\b", request.headers.get("accept-language", "").lower())
        self._session.suggest_language(next((code for code in spoken if code in LANGUAGES), "en"))
        return HTMLResponse(assets.page())

    def static(self, request: Request) -> Response:
        if (found := assets.files().get(request.path_params["name"])) is None:
            raise HTTPException(404)
        return Response(found[0], media_type=found[1])

    def words(self, request: Request) -> Response:
        return _json(assets.words(self._session.language))

    def status(self, request: Request) -> Response:
        return _json(self._session.status())

    def catalogue(self, request: Request) -> Response:
        return _json(search(request.query_params.get("text", "")[:200], self._session.language))

    def scene(self, request: Request) -> Response:
        return Response(self._session.look("scene", {}), media_type="application/octet-stream")

    def saved(self, request: Request) -> Response:
        files, number = self._session.saved, request.path_params["number"]
        if number >= len(files) or not files[number].is_file():
            raise HTTPException(404)
        return FileResponse(files[number], filename=files[number].name, media_type="application/octet-stream")

    async def upload(self, request: Request) -> Response:
        name = request.query_params.get("name", "")
        too_large = Text("ifc.too_large", file=name, limit=MAX_BYTES // 1024**3)
        with self._session.uploads.receiving(name) as (number, file), whole_file(file) as stream:
            async for chunk in _limited(request, MAX_BYTES, too_large):
                stream.write(chunk)
        return _json(number)

    async def do(self, request: Request) -> Response:
        body = b"".join([chunk async for chunk in _limited(request, _MOST_JSON, Text("review.bad_request"))])
        try:
            arguments = json.loads(body or b"{}")
        except (ValueError, RecursionError):
            arguments = None
        if not isinstance(arguments, dict):
            raise InputError(Text("review.bad_request"))
        return _json(await run_in_threadpool(self._do, request.path_params["action"], arguments))

    def _do(self, action: str, arguments: dict[str, Any]) -> Any:
        session = self._session
        if action in _LOOKING:
            return session.look(action, arguments)
        if action in _CHANGING:
            return session.change(action, arguments)
        match action, arguments:
            case "open", {"uploads": [_, *_] as numbers, "as_export": bool(as_export)}:
                session.open_dropped(self._uploaded(numbers), as_export=as_export)
            case "load_bcf", {"upload": number}:
                return session.change("load_bcf", {"file": self._uploaded([number])[0]})
            case "language", {"language": language} if language in LANGUAGES:
                session.language = language
            case "questions", _:
                return session.questions(arguments.get("project"))
            case "save", _:
                return session.save(arguments)
            case (("open_sample" | "check_again" | "cancel" | "dismiss" | "quit"), _):
                getattr(session, action)()
            case _:
                raise InputError(Text("review.bad_request"))
        return None

    def _uploaded(self, numbers: list[Any]) -> list[Path]:
        return [self._session.uploads.file(number) for number in numbers]


async def _limited(request: Request, most: int, refusal: Text) -> AsyncIterator[bytes]:
    """Yields a request's body, up to a size. What it says of its length saves the wait, but is not relied on."""
    if int(request.headers.get("content-length", 0)) > most:
        raise _TooLargeError(refusal)
    async for chunk in request.stream():
        if (most := most - len(chunk)) < 0:
            raise _TooLargeError(refusal)
        yield chunk


def _json(data: object, status: int = 200) -> Response:
    """As ASCII, since a model's names may hold halves of characters that UTF-8 has no bytes for."""
    return Response(json.dumps(data, separators=(",", ":")), status, media_type="application/json")
