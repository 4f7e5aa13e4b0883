"""The example notebook runs in a real kernel, and finds what its text says."""

import nbformat
import pypdf
import pytest
from nbclient import NotebookClient

from tests.support import ROOT

NOTEBOOK = ROOT / "examples" / "tutorial.ipynb"


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def test_it_is_committed_without_outputs():
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    nbformat.validate(notebook)
    assert [cell.source for cell in code_cells(notebook) if cell.outputs or cell.execution_count] == []


@pytest.mark.slow
def test_it_runs_and_shows_its_figures(tmp_path):
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in code_cells(notebook) for output in cell.outputs]
    printed = "".join(output.text for output in outputs if output.get("name") == "stdout")
    findings = (
        "4 communities of 42, 42, 42 and 42, Q=0.8961",
        "4 communities: ARI 0.93 with year",
        "Afternoon lessons: 8 components",
        "Lunch: ['all of Year 1', 'all of Year 2', 'all of Year 3', 'all of Year 4']",
        "Stronger than chance. p = 0.05",
        "we report the main one with 8",
    )
    assert [finding for finding in findings if finding not in printed] == [], printed
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 3
    assert "By class" in pypdf.PdfReader(tmp_path / "figure.pdf").pages[0].extract_text()
