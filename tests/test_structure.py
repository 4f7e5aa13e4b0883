"""The explorer stays easy to find one's way in."""

import ast
from collections import Counter

import pytest

from tests.support import ROOT


def test_no_two_classes_share_a_name():
    trees = [
        ast.parse(path.read_bytes()) for folder in ("engine", "explorer") for path in (ROOT / folder).rglob("*.py")
    ]
    names = Counter(node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize(
    ("folder", "most"),
    [
        ("engine/hypermod", 12),
        ("explorer/hypermod_explorer", 5),
        ("explorer/hypermod_explorer/export", 12),
        ("explorer/hypermod_explorer/scene", 16),
    ],
)
def test_few_modules_lie_loose(folder, most):
    assert len(list((ROOT / folder).glob("*.py"))) <= most


def test_the_explorer_imports_nothing_private_from_the_engine():
    private = []
    for path in (ROOT / "explorer").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.module.split(".")[0] == "hypermod":
                names = [f"{node.module}.{alias.name}" for alias in node.names]
                private += [name for name in names if "._" in name]
    assert private == []
