#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""In the test machine: CPU milliseconds and peak KiB for one photograph, by epdctl and Pillow."""

import os
import resource
import subprocess
import time

PHOTO = "/files/camera.jpg"
INKS = bytes.fromhex("000000 ffffff ffff00 ff0000 0000ff 00ff00")


def by_epdctl() -> tuple[float, int]:
    """The whole process, with the driver's conversion in its commit."""
    child = subprocess.Popen(["epdctl", "show", "--quiet", "--no-wait", PHOTO])
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit("epdctl failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss


def by_pillow() -> tuple[float, int]:
    """Without the time that Python takes to start, or that packing the result would."""
    # Only now, or it would count towards the child's memory.
    from PIL import Image, JpegImagePlugin

    palette = Image.new("P", (1, 1))
    palette.putpalette(INKS)
    start = time.process_time()
    JpegImagePlugin.JpegImageFile(PHOTO).resize((1200, 1600)).quantize(palette=palette)
    return time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


with open("/out/photograph", "w") as out:
    for seconds, kib in (by_epdctl(), by_pillow()):
        print(round(1000 * seconds), kib, file=out)
