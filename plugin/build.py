"""Builds the zip that Blender installs: `python plugin/build.py [FOLDER]`. Needs nothing but Python."""

import argparse
import tomllib
import zipfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parent / "extension"


def build(folder: Path) -> Path:
    manifest = tomllib.loads((SOURCE / "blender_manifest.toml").read_text(encoding="utf-8"))
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"ifccheck-blender-{manifest['version']}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(SOURCE.iterdir()):
            if path.suffix in (".py", ".toml"):
                archive.write(path, path.name)
    return target


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Build the Blender extension.")
    parser.add_argument("folder", nargs="?", type=Path, default=Path("dist"), help="where to put it (default: dist)")
    print(build(parser.parse_args().folder))
