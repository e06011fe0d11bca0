# SPDX-License-Identifier: GPL-2.0
"""epdctl run and epdctl python."""

import shutil
import sys

from rig import EPDCTL, Rig

DRAW = "from waveshare_epd.epd1in02 import EPD; EPD().Clear()"
UNTOUCHED = "the real epdconfig ran"


def test_run_leaves_the_command_its_arguments_and_status(rig: Rig) -> None:
    said = rig.command(EPDCTL, "run", "sh", "-c", 'printf "%s|" "$@"; exit 7', "sh", "--help", "-d",
                       "--", "a b", status=7)
    assert said == "--help|-d|--|a b|", said
    assert "cannot run nothing" in rig.command(EPDCTL, "run", "nothing", status=127)
    assert "usage" in rig.command(EPDCTL, "run", status=2)


def test_run_keeps_sitecustomize_and_pythonpath(rig: Rig) -> None:
    rig.write("own/sitecustomize.py", "print('customised'); MARK = 1")
    rig.write("own/mine.py", "")
    rig.env["PYTHONPATH"] = str(rig.folder / "own")
    said = rig.python("import mine, sitecustomize, tinyepd; print(sitecustomize.MARK)")
    assert said == "customised\n1\n", said


def test_run_reaches_through_shells_and_children(rig: Rig) -> None:
    rig.connect("epd1in02", (80, 128))
    rig.write("child.py", DRAW)
    rig.command(EPDCTL, "run", "sh", "-c", f"{sys.executable} -c 'import subprocess, sys; "
                "subprocess.run([sys.executable, \"child.py\"], check=True)'")
    assert rig.verbs() == ["clear"]


def test_with_no_panel_or_when_off_the_library_is_left_alone(rig: Rig) -> None:
    assert UNTOUCHED in rig.python("import waveshare_epd.epdconfig", status=1)
    rig.connect("epd1in02", (80, 128))
    rig.env["TINYEPD_HOOK"] = "off"
    assert UNTOUCHED in rig.python("import waveshare_epd.epdconfig", status=1)


def test_other_programs_load_only_the_hook(rig: Rig) -> None:
    rig.connect("epd1in02", (80, 128))
    script = (sys.executable, "-c", "import csv, sys; print(*sys.modules)")
    added = set(rig.command(EPDCTL, "run", *script).split()) - set(rig.command(*script).split())
    assert added - {"sitecustomize"} == {"tinyepd_hook"}, added


def test_python_on_and_off_in_a_closed_venv_under_any_path(rig: Rig) -> None:
    rig.connect("epd1in02", (80, 128))
    prefix = rig.folder / "a'b\"\\ $c\nimport é"
    shutil.copytree("python", prefix / "lib/tinyepd/python")
    (prefix / "bin").mkdir()
    epdctl = shutil.copy(EPDCTL, prefix / "bin")
    rig.command(sys.executable, "-m", "venv", "--without-pip", "my venv")
    site = next((rig.folder / "my venv").glob("lib/*/site-packages"))
    (site / "PIL").symlink_to(sys.modules["PIL"].__path__[0])
    before = set(site.iterdir())
    python = "my venv/bin/python"

    assert rig.command(epdctl, "python", "status", python).startswith("off")
    for _ in range(2):
        assert rig.command(epdctl, "python", "on", "my venv") == f"on for {site}\n"
    rig.command(python, "-E", "-c", DRAW)
    assert rig.verbs() == ["clear"]

    shutil.rmtree(prefix / "lib")
    assert rig.command(python, "-c", "") == "", "it complains after an uninstall"
    assert rig.command(epdctl, "python", "off", python).startswith("off")
    assert set(site.iterdir()) == before


def test_python_refuses_what_is_none(rig: Rig) -> None:
    assert "not a Python 3" in rig.command(EPDCTL, "python", "on", "/bin/true", status=1)
    assert "cannot run inky/bin/python3" in rig.command(EPDCTL, "python", "on", "inky", status=1)
    assert "on, off or status" in rig.command(EPDCTL, "python", "enable", status=2)
