"""Does for the arguments what a Windows shell leaves undone."""

import os
from collections.abc import Sequence


def as_typed_on_windows(arguments: Sequence[str]) -> list[str]:
    r"""Expands `~`, and mends a quoted folder that ends in a backslash, as PowerShell's Tab key completes it.

    Windows takes the end of `"Haus A\"` for a quote within the name, and adds the rest of the line to it. No name can
    hold a quote there. If further arguments follow, their own quotes were lost, and we do not guess at them.
    """
    mended = list(arguments)
    if mended and '"' in mended[-1] and not any('"' in argument for argument in mended[:-1]):
        folder, _, rest = mended.pop().partition('"')
        mended += [folder, *rest.replace('"', "").split()]
    return list(map(os.path.expanduser, mended))
