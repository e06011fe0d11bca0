# SPDX-License-Identifier: GPL-2.0
"""How a dithered picture looks from a little way off."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Array = NDArray[np.float32]
BLUR = 1.5
TO_XYZ = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]]
TO_LMS = [[0.41222, 0.53633, 0.05145], [0.21190, 0.68070, 0.10740], [0.08830, 0.28172, 0.62998]]
TO_OKLAB = [[21.045, 79.362, -0.407], [197.800, -242.859, 45.059], [2.590, 78.277, -80.868]]


def levels(picture: Image.Image) -> Array:
    return np.asarray(picture, np.float32) / 255


def blur(values: Array, step: int = 1) -> Array:
    """A Gaussian's, without the border, at every `step`th pixel."""
    weights = np.exp(-np.arange(-5, 6, dtype=np.float32) ** 2 / (2 * BLUR ** 2))
    for _ in range(2):
        values = sum(weight * values[i:len(values) - 10 + i:step]
                     for i, weight in enumerate(weights / weights.sum())).swapaxes(0, 1)
    return values


def luma_db(source: Image.Image, shown: Image.Image) -> float:
    error = blur(levels(source.convert("L")) - levels(shown.convert("L")))
    return float(-10 * np.log10(np.mean(error ** 2)))


def light(srgb: Array) -> Array:
    return np.where(srgb <= 0.04045, srgb / 12.92, ((srgb + 0.055) / 1.055) ** 2.4)


def cielab(linear: Array) -> Array:
    xyz = linear @ np.transpose(TO_XYZ)
    roots = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return roots @ np.transpose([[0, 116, 0], [500, -500, 0], [0, 200, -200]]) - [16, 0, 0]


def oklab(linear: Array) -> Array:
    return np.cbrt(linear @ np.transpose(TO_LMS)) @ np.transpose(TO_OKLAB)


def solid_part(shown: Image.Image, cover: Image.Image) -> float:
    """How much of the inside of the letters has one ink, which is not that of what is around."""
    inks = np.asarray(shown).astype(int) @ [65536, 256, 1]
    inside = np.asarray(cover) >= 224
    around = (np.asarray(cover) == 0) & (np.pad(blur(levels(cover)), 5) > 0.1)
    found, counts = np.unique(inks[inside], return_counts=True)
    if np.mean(inks[around] == found[counts.argmax()]) > 0.5:
        return 0
    return float(counts.max() / inside.sum())
