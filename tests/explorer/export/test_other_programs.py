"""What the programs that exports meet would do: Gephi, Cytoscape and ffmpeg."""

import errno
import subprocess
import sys
from xml.etree import ElementTree

import networkx

from hypermod_explorer.export.films import encoding

# From Gephi's GraphML importer, which looks at a key's id and then at its name.
GEPHI_TAKES = {"label", "nodelabel", "x", "y", "z", "xpos", "ypos", "zpos", "size", "r", "g", "b", "color"}


def test_no_label_passes_for_a_coordinate_or_another_column(run, write, tmp_path):
    columns = ["z", "xpos", "YPos", "zpos", "X", "x (label)", "nodelabel", "Size", "selected", "Community", "class"]
    labels = write([["id", *columns], *([node, *(f"{node} of {one}" for one in columns)] for node in "abc")], "l.csv")
    path = tmp_path / "a.graphml"
    run("export", write("node1,node2,node3\na,b,c\n"), "--labels", labels, "-o", path)

    keys = [key for key in ElementTree.parse(path).getroot() if key.get("for") == "node"]
    names = [key.get("attr.name").lower() for key in keys]
    assert len(set(names)) == len(names)
    taken = [key.get("id") for key in keys if {key.get("id").lower(), key.get("attr.name").lower()} & GEPHI_TAKES]
    assert sorted(taken) == ["b", "color", "g", "label", "r", "size", "x", "y"]
    node = networkx.read_graphml(path).nodes["a"]
    assert {f"a of {one}" for one in columns} <= set(node.values())
    assert (node["class"], node["z (label)"]) == ("a of class", "a of z")


def test_a_dead_encoder_says_why_where_writing_to_it_raises_einval(run, monkeypatch, tmp_path):
    """As on Windows."""

    class DeadEncoder(subprocess.Popen):
        def __init__(self, command, **pipes):
            super().__init__([sys.executable, "-c", "raise SystemExit('No space left')"], **pipes)
            self.stdin.write = self.refuse

        def refuse(self, picture):
            raise OSError(errno.EINVAL, "Invalid argument")

    encoding.get_ffmpeg_exe()  # it tries the real one, once
    monkeypatch.setattr(encoding.subprocess, "Popen", DeadEncoder)
    said = run("export", "example", "-o", tmp_path / "a.mp4", status=2)
    assert "The film could not be written: No space left" in said
