"""What the report is called."""

import re
from pathlib import PurePath

from ifccheck.core.results import ModelInfo

# What the templates of authoring programs call a project that nobody has named.
_PLACEHOLDER = re.compile(
    r"(?:ifc|proje[ck]t|projet|progetto|proyecto|prosjekt|bauvorhaben|number|nummer|numéro|name|naam|navn|title|titel"
    r"|bezeichnung|status|nr|no|id|default|standard|my|mein|new|neues?|the|des|de|du|ohne|namen|un(?:named|titled|defined"
    r"|known|benannt|bekannt)|enter|here|template|vorlage|none|null)*|na|x+"
)
_GLOBAL_ID = re.compile(r"[0-3][\w$]{21}|[0-9a-fA-F-]{32,36}")


def title(model: ModelInfo) -> str:
    """The project's name, or else the file's where that is only a number or a placeholder such as "Projektnummer"."""
    if model.files:
        return model.file
    letters = re.sub(r"[\W\d_]", "", model.project_name.casefold())
    is_nameless = _PLACEHOLDER.fullmatch(letters[:60]) or _GLOBAL_ID.fullmatch(model.project_name)
    return PurePath(model.file).stem if is_nameless else model.project_name
