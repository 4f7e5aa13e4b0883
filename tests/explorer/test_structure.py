"""The explorer stays easy to find one's way in."""

import ast
from collections import Counter

from tests.support import ROOT


def test_no_two_classes_share_a_name():
    trees = [
        ast.parse(path.read_bytes()) for folder in ("engine", "explorer") for path in (ROOT / folder).rglob("*.py")
    ]
    names = Counter(node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_few_modules_lie_loose():
    assert len(list((ROOT / "explorer" / "hypermod_explorer").glob("*.py"))) <= 5
