# SPDX-License-Identifier: GPL-2.0
"""Runs a program's own copy of Waveshare's or Pimoroni's library on a tinyepd panel.

The copy keeps its classes, constants and picture code. Only the methods that would talk to the
controller are replaced, by ones that hand the same buffers to the driver.

imports     finds the vendors' modules, and keeps them from the GPIO and SPI libraries
waveshare   what each of Waveshare's methods does; epdconfig stands in for its pins and bus
inky        the same for Pimoroni's
products    which module belongs to which panel
buffers     from the vendors' bytes to inks
glass       the panel, the way up that the vendors hold it
methods     replaces a method and keeps its signature
"""
