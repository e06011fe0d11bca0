# SPDX-License-Identifier: GPL-2.0
"""`epdctl run` puts this folder first on PYTHONPATH, so each Python below it starts here."""

import os
import sys

folder = os.path.dirname(__file__)
sys.path[:] = [entry for entry in sys.path if entry != folder] + [os.path.dirname(folder)]
__import__("tinyepd_hook")

# Make way for the sitecustomize that this one hides.
ours = sys.modules.pop(__name__)
try:
    __import__(__name__)
except ModuleNotFoundError as error:
    if error.name != __name__:
        raise
finally:
    sys.modules.setdefault(__name__, ours)
