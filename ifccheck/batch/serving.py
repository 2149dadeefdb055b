"""The inside of a worker process: tasks in on standard input, steps and outcomes out on standard output."""

import faulthandler
import gc
import os
from collections import Counter
from collections.abc import Callable
from dataclasses import fields, replace

from ifccheck.batch.tasks import NOTHING_CHECKED, Outcome, Task
from ifccheck.core.envelope import Envelope
from ifccheck.core.errors import InputError
from ifccheck.core.files import missing_runtime
from ifccheck.core.messages import Text
from ifccheck.core.processes import connect
from ifccheck.core.results import Results, Status
from ifccheck.core.version import __version__

_MOST_FAILURES = 3
_GRACE = 30.0


def serve() -> None:
    tasks, reply = connect()
    gc.disable()  # Its passes over a large model cost a tenth of the run; it is run after each.
    reply(os.getpid())
    for task in tasks:
        if task.timeout:  # Ends a hang even if the parent is gone.
            faulthandler.dump_traceback_later(task.timeout + _GRACE, exit=True)
        reply(execute(task, reply))
        faulthandler.cancel_dump_traceback_later()
        gc.collect()
        gc.freeze()  # What is left are modules and caches, which need no second look.


def execute(task: Task, on_step: Callable[[Text], None] = lambda step: None) -> Outcome:
    try:
        if task.version != __version__:
            raise InputError(Text("batch.other_version", file=task.model, theirs=__version__, ours=task.version))
        os.chdir(task.folder)
        return _recorded(task, on_step) if task.recorded else _checked(task, on_step)
    except InputError as error:
        return task.failed(error.text)
    except MemoryError:
        return task.failed(Text("batch.no_memory", file=task.model))
    except Exception as error:
        fault = Text("batch.fault", file=task.model, cause=f"{type(error).__name__}: {error}")
        return task.failed(missing_runtime(error) or fault)


def _recorded(task: Task, on_step: Callable[[Text], None]) -> Outcome:
    from ifccheck.batch.fingerprint import file_digest, fingerprint, outputs_stand

    mark, earlier = fingerprint(task), task.earlier
    if earlier and earlier.fingerprint == mark and outputs_stand(task, earlier.outputs):
        return replace(earlier, model=str(task.model), unchanged=True)
    outcome = _checked(task, on_step)
    outputs = {name: file_digest(task.output / name) for name in outcome.outputs}
    return replace(outcome, outputs=outputs, fingerprint=mark)


def _checked(task: Task, on_step: Callable[[Text], None]) -> Outcome:
    from ifccheck.pipeline import check
    from ifccheck.pipeline.progress import following

    settings = task.settings
    with following(on_step):
        report = check(
            list(task.members) or task.model,
            project=settings.project,
            materials=settings.materials,
            library=settings.library,
            lang=settings.lang,
            only=settings.only,
            previous=task.previous,
            stem=task.name,
        )
        written = report.write(
            task.output, settings.formats, bcf_version=settings.bcf_version, bcf_missing=settings.bcf_missing
        )
    decided = [f.utilisation for f in report.findings if f.status in (Status.FAIL, Status.PASS)]
    return Outcome(
        model=str(task.model),
        name=task.name,
        status=report.findings[0].status.value if report.findings else NOTHING_CHECKED,
        language=report.language,
        counts={status.value: count for status, count in report.counts.items()},
        assumed_passes=sum(finding.assumed for finding in report.with_status(Status.PASS)),
        skipped_elements=len({guid for skipped in report.skipped for guid in skipped.elements}),
        utilisation=max((float(value) for value in decided if value is not None), default=None),
        worst_failures=[
            {"check": f.check, "norm": f.norm, "name": report.subject_of(f).name, "message": f.message}
            for f in (cause.findings[0] for cause in report.causes[:_MOST_FAILURES])
        ],
        issues=dict(Counter(issue.state.value for issue in report.issues)),
        warnings=report.warnings,
        outputs={path.relative_to(task.output).as_posix(): "" for path in written},
        questions=len(report.questions),
        results=_words_only(report) if task.alone or task.verbose else None,
    )


def _words_only(report: Results) -> Results:
    """Without the numbers and drawings, to unpack which the parent would have to import numpy and the norms."""
    results = Results(**{field.name: getattr(report, field.name) for field in fields(Results)})
    results.subjects = [replace(subject, layers=[], inputs=[], area=None) for subject in report.subjects]
    results.findings = [
        replace(
            finding, assumed=bool(finding.assumed), utilisation=None, values={}, criteria=[], drawings=[], advice=None
        )
        for finding in report.findings
    ]
    whole = report.envelope
    results.envelope = Envelope(float(whole.opaque), float(whole.glazed), float(whole.not_judged), float(whole.open))
    results.mean_u_values = []
    return results
