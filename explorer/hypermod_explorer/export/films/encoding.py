"""Encodes raw pictures as a film with ffmpeg."""

import subprocess
from collections.abc import Iterable
from pathlib import Path

from imageio_ffmpeg import get_ffmpeg_exe

from hypermod import InputError

TO_VIDEO_COLOURS = "scale=out_color_matrix=bt709,format=yuv420p"  # an ffmpeg filter
AS_MP4 = (
    "-colorspace bt709 -color_primaries bt709 -color_trc bt709 "
    "-c:v libx264 -preset superfast -crf 20 -pix_fmt yuv420p -movflags +faststart -f mp4"
)


def encode(pictures: Iterable[bytes], source: str, target: str, path: Path) -> None:
    """Write the pictures to a film. `source` has ffmpeg's options for the pictures, and `target` those for the file."""
    options = f"-y -loglevel error -f rawvideo {source} -i - {target}"
    command = [get_ffmpeg_exe(), *options.split(), f"file:{path}"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as encoder:
        assert encoder.stdin
        try:
            for picture in pictures:
                try:
                    encoder.stdin.write(picture)
                except OSError:  # a broken pipe, or EINVAL on Windows: the encoder has failed, and says why below
                    break
            complaint = encoder.communicate()[1].decode(errors="replace").strip()
        finally:
            encoder.kill()
    if encoder.returncode:
        raise InputError(
            f"The film could not be written: {complaint.splitlines()[-1] if complaint else 'no reason given'}"
        )
