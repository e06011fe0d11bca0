# SPDX-License-Identifier: GPL-2.0
"""Importing this lets tinyepd serve the vendors' modules that the program imports later.

Every program of an interpreter may load this, so it imports nothing and looks only at names until
one could be a vendor's.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from importlib.machinery import ModuleSpec
    from types import ModuleType


class Finder:
    def find_spec(self, name: str, path: "Sequence[str] | None" = None,
                  target: "ModuleType | None" = None) -> "ModuleSpec | None":
        last = name.rpartition(".")[2]
        if name.startswith("tinyepd") or not ("epd" in last or "inky" in last or last == "eeprom"):
            return None
        from tinyepd._vendors import imports

        others = [finder for finder in sys.meta_path if finder is not self]
        return imports.find_spec(others, name, path, target)


sys.meta_path.insert(0, Finder())
