"""Keeps the import paths of the first release working, for modules that have moved."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_PACKAGE = "solvarme_lib.teaching."
MOVED = {
    **{name: f"material.{name}" for name in ("kernels", "refresh", "release", "workspace")},
    **{name: f"judging.{name}" for name in ("repair", "scoring")},
    **{f"grading.{n}": f"judging.{n}" for n in ("engines", "execution", "nursery", "runner")},
    **{f"grading.{name}": f"hand_ins.{name}" for name in ("sheets", "submissions")},
    **{f"grading.{name}": f"results.{name}" for name in ("pages", "records")},
}


class OldPaths:
    """An importer that answers an old path with the very module at the new one."""

    def find_spec(self, name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        known = name.startswith(_PACKAGE) and name.removeprefix(_PACKAGE) in MOVED
        return ModuleSpec(name, self) if known else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        new = MOVED[module.__name__.removeprefix(_PACKAGE)]
        sys.modules[module.__name__] = import_module(_PACKAGE + new)
