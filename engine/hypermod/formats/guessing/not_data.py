"""Recognises files that are not data, or not in a form that hypermod reads, and says what they seem to be."""

import re
from collections.abc import Callable

from hypermod.formats.content import FileContent
from hypermod.formats.log import NotDataError
from hypermod.formats.tables.table import Table

_LINES = 400  # lines are enough to tell what a text is
_LINE_START = 400  # characters of a line are looked at, which bounds the time that the patterns take
_SIGNATURE_REACH = 8000  # characters; a format shows its signature near the start
_SHARE_OF_ALIKE_LINES = 0.6  # settings, paths or log entries fill most lines, with room for headings
_SHARE_OF_CODE = 0.2  # the patterns catch only some lines of a program, but almost no rows of ids
_SHARE_OF_PROSE = 0.3  # documents also have headings, lists and short lines
_MOST_OF_A_LINE = 0.7  # a sentence fills its line, whereas one of two long titles in a row fills about half
_SENTENCE_WORDS = 4  # a name seldom has more words than this
_EXPORT = "Export it as CSV, with a column of authors"
MULTILAYER = "a multilayer network. Save the edges of one layer, or of all layers together, as a pair list"
_SIGNATURES = {
    rf"a bibliography in tagged form. {_EXPORT}": r"(?m)^(PT [A-Z]$|TY  - |PMID- |%0 \w)(?s:.*?)^(AU |FAU |A1  - |%A )",
    rf"a BibTeX bibliography. {_EXPORT}": r"(?im)^@(article|book|inproceedings|misc|incollection|phdthesis) ?\{",
    "a Graphviz drawing. Export it as GraphML or an edge list": r"(?im)^ *(strict +)?(di)?graph\b[^\n{\[]*\n?\{",
    "a UCINET DL file. Export it as Pajek or CSV": r"(?i)\A\s*dl[\s,]+(n|nr|nc|nm)\s*=",
    "a GDF or VNA network. Export it as GEXF or CSV": r"(?i)\A\s*(nodedef>|\*node data)",
    "a LEDA or Tulip graph. Export it as GraphML": r"\A\s*(LEDA\.GRAPH|\(tlp )",
    "a DIMACS graph. Export it as an edge list": r"(?m)^p (edge|col|sp|max|cnf) \d+ \d+",
    MULTILAYER: r"(?im)^(\*(multilayer|multiplex|intra|inter)\s*$|#TYPE\s+multi(plex|layer)|#LAYERS\s*$)",
    "a pointer to a file in Git LFS, and not the file itself": r"\Aversion \S+git-lfs",
    "a Markdown document or table": r"(?m)^\|? ?:?-{3,}:? ?\| ?:?-{3,}",
    "a script": r"\A#! ?/",
    "a formatted document": r"\A(%PDF|%!PS|\{\\rtf)|\\(documentclass|begin\{)",
}
_MULTILAYER_NAME = re.compile(r"multi(plex|layer).*\.edges$|\.mpx$", re.IGNORECASE)
_LAYER_COLUMN = re.compile(r"(\w+[ _.])?layer[ _.]?(\d|[abij]|from|to|source|target)?", re.IGNORECASE)
_FIELD = re.compile(r"(?<!\S)[A-Za-z_]\w*=[\w\"-]")
_MARKUP = re.compile(r"\s*<(\?xml|!|[\w:]+(\s+[\w:-]+=[^>]*+(?!>[,;\t])|>\s*[<\n]))")  # but "<a b=c>,Ann" is a row
_CODE = re.compile(
    r"[{}]$|[({\[]$|\);$|^[)}\]]|^(//|/\*|\"\"\")|\w\([^\s,()]*[,.=\"'][^()]*\)|\w\(\)| [-+:=!]?== ?| [-+:]?= |=>|\$\{"
    r"|^(import [\w.{*]|from [\w.]+ import |def \w+\(|class \w+[(:]|return\b|library\(|#include|export \w+ )"
    r"|^(cd|echo|pip|python3?|git|sudo|mkdir) | --[a-z]{2}"
)
_SOURCE_NAME = re.compile(
    r"\.(pyi?|r|jl|m|[cm]?js|ts|css|html?|c|h|cpp|f|f90|java|sh|md|rst|tex|toml|ya?ml)$", re.IGNORECASE
)
_SETTING = re.compile(r"(- )?[\w.\"-]+ ?(:( |$)|[=<>~]?=(?!=|(?<===)([\s,;]|$)))|\[+[\w .:-]+\]+$")
_PATH = re.compile(r"[\w.*/!-]*[*/][\w.*/-]*$|\.\w[\w.-]*$")
_COMMON_WORDS = frozenset(
    "the of and to in is are was that it for with as on by this be or not from at which has have you we if its can "
    "le la les des et est une dans que pour der die das und ist nicht mit el los las es con por para il che".split()
)
_WORD = re.compile(r"[^\W\d_]{2,}")
_SENTENCE_END = re.compile(r"[^\W\d_]{3}[.!?]( |$)|[。！？]")


def refuse_other_formats(content: FileContent) -> None:
    """Refuse a file that has the signature of a format that hypermod does not read."""
    if _MARKUP.match(content.opening):
        kind = "a web page" if content.xml_root == "html" else f"XML that begins with <{content.xml_root:.30}>"
        raise refusal(content.name, f"markup: {kind}. Of XML, hypermod reads GEXF and GraphML")
    if content.name.lower().endswith(".lgl"):  # half of each edge is in what looks like a comment
        raise refusal(content.name, "an LGL graph. Export it as GraphML or an edge list")
    for kind, signature in _SIGNATURES.items():
        if re.search(signature, content.opening[:_SIGNATURE_REACH]):
            raise refusal(content.name, kind)


def refuse_misleading_tables(table: Table) -> None:
    """Refuse the tables of other tools whose columns would be taken for the wrong things."""
    first_row = table.row(0)
    if any(cell.startswith("networkCanvas") for cell in first_row):
        ends = ("networkCanvasSourceUUID", "networkCanvasTargetUUID")
        roles = ",".join("person" if cell in ends else "skip" for cell in first_row)
        advice = f"Read its ties by their UUIDs with --columns {roles}"
        if roles.count("person") != len(ends):
            advice = "Open one of its edgeList files"
        raise refusal(table.name, f"a Network Canvas export, whose ids start again in each interview. {advice}")
    layer_columns = sum(bool(_LAYER_COLUMN.fullmatch(cell)) for cell in first_row)
    if layer_columns > 1 or _MULTILAYER_NAME.search(table.name):
        raise refusal(table.name, MULTILAYER)
    rows = [" ".join(table.row(index)[:_LINE_START]) for index in range(min(len(table), _LINES))]
    entries = [row for row in rows if len(_FIELD.findall(row[:_LINE_START])) > 1]
    if len(entries) >= _SHARE_OF_ALIKE_LINES * len(rows):
        advice = "Make a table of it, with the time and the two ids in a column each"
        raise refusal(table.name, f"a receiver's raw log, with fields such as id=41. {advice}")


def refuse_other_text(content: FileContent, has_ids: bool = False) -> None:
    """Refuse text that reads like code, settings or prose. If its cells recur as ids do, only its name counts."""
    lines = [line[:_LINE_START] for line in content.first_lines[:_LINES]]
    kind = _kind_of(lines) if lines and not has_ids else None
    if lines and not kind and _SOURCE_NAME.search(content.name):
        kind = "source code or a document, to judge by its name"
    if kind:
        raise refusal(content.name, f"{kind}. If each line is a group after all, say so with --format groups")


def refusal(name: str, kind: str) -> NotDataError:
    return NotDataError(f"{name} is not data that hypermod reads. It seems to be {kind}.")


def _kind_of(lines: list[str]) -> str | None:
    def share(test: Callable[[str], object]) -> float:
        return sum(bool(test(line)) for line in lines) / len(lines)

    code = share(_CODE.search)
    prose = share(_is_prose)
    if share(_SETTING.match) >= _SHARE_OF_ALIKE_LINES:
        return "a file of settings"
    if code >= _SHARE_OF_CODE and code >= prose:
        return "source code"
    if prose and prose + code >= _SHARE_OF_PROSE:
        return "prose"
    if share(_PATH.match) >= _SHARE_OF_ALIKE_LINES and not any(char.isdigit() for char in lines[0]):
        return "a list of file names"
    return None


def _is_prose(line: str) -> bool:
    """Tell whether most of the line, between any separators of a table, reads like a sentence."""
    for stretch in re.split(r"[\t;|]|,(?! )", line):
        ends_sentence = _SENTENCE_END.search(stretch)
        if max(len(piece.split()) for piece in stretch.split(",")) <= _SENTENCE_WORDS and not ends_sentence:
            continue  # a list of short names, such as "salt and pepper, cream of tartar"
        words = _WORD.findall(stretch)
        common = sum(word in _COMMON_WORDS for word in words)
        mostly_lower_case = 2 * sum(word.islower() for word in words) > len(words)
        is_sentence = len(words) >= _SENTENCE_WORDS and (common > 1 or ends_sentence)
        is_long_phrase = len(words) > _SENTENCE_WORDS and common and "," not in stretch
        if mostly_lower_case and (is_sentence or is_long_phrase):
            return len(stretch) > _MOST_OF_A_LINE * len(line)
    return "。" in line
