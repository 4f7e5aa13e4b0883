"""Measures how different colours look, with full colour vision and with each kind of colour blindness."""

import numpy as np

from hypermod.support.arrays import Floats

# Oklab (Ottosson, 2020): from linear sRGB to cone responses, and from their cube roots to L, a and b.
_TO_CONES = np.array(
    [
        [0.4122214708, 0.5363325363, 0.0514459929],
        [0.2119034982, 0.6806995451, 0.1073969566],
        [0.0883024619, 0.2817188376, 0.6299787005],
    ]
)
_TO_LAB = np.array(
    [
        [0.2104542553, 0.7936177850, -0.0040720468],
        [1.9779984951, -2.4285922050, 0.4505937099],
        [0.0259040371, 0.7827717662, -0.8086757660],
    ]
)
# Full colour vision, protanopia, deuteranopia and tritanopia, in linear sRGB (Machado, Oliveira and Fernandes, 2009).
_VISIONS = np.array(
    [
        np.eye(3),
        [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
        [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.011820, 0.042940, 0.968881]],
        [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.303900]],
    ]
)
_VISION_WEIGHTS = np.array([1, 1.7, 1.7, 2.2])  # colour blindness leaves less room, so its distances count for more


def appearances(colours: list[str]) -> Floats:
    """Return the Oklab coordinates of each colour under each kind of vision."""
    encoded = np.frombuffer(bytes.fromhex("".join(colours).replace("#", "")), np.uint8).reshape(-1, 3) / 255
    linear = np.where(encoded <= 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4)
    seen = np.einsum("vij,cj->cvi", _VISIONS, linear).clip(0, 1)
    return np.asarray(np.cbrt(seen @ _TO_CONES.T) @ _TO_LAB.T)


def distances(many: Floats, one: Floats) -> Floats:
    """Return the distance from each of many colours to one, under the kind of vision that makes it smallest."""
    gaps = many - one
    lengths = np.sqrt(np.einsum("...i,...i->...", gaps, gaps))  # several times as fast as `norm` on so short an axis
    return np.asarray((lengths * _VISION_WEIGHTS).min(axis=-1))


def from_polar(lightness: Floats, chroma: Floats, hue: Floats) -> list[str]:
    """Convert Oklch coordinates, with the hue in radians, to hex colours. A colour outside sRGB becomes ""."""
    lab = np.column_stack((lightness, chroma * np.cos(hue), chroma * np.sin(hue)))
    linear = (lab @ np.linalg.inv(_TO_LAB).T) ** 3 @ np.linalg.inv(_TO_CONES).T
    shown = ((linear >= 0) & (linear <= 1)).all(axis=1)
    linear = linear.clip(0, 1)
    encoded = np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)
    rows = (255 * encoded).round().astype(np.uint8)
    return ["#" + row.tobytes().hex() if fits else "" for row, fits in zip(rows, shown, strict=True)]


def to_polar(colour: str) -> tuple[float, float, float]:
    """Return a hex colour's Oklch coordinates, with the hue in radians."""
    lightness, green_red, blue_yellow = appearances([colour])[0, 0].tolist()
    return lightness, float(np.hypot(green_red, blue_yellow)), float(np.arctan2(blue_yellow, green_red))
