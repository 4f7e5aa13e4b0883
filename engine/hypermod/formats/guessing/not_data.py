"""Telling what a text seems to be, when it is no table."""

import re

from hypermod.formats.content import FileContent
from hypermod.formats.log import NotDataError

_LINES = 400
_MOST_OF_A_LINE = 0.7  # one of two long titles is about half
_EXPORT = "Export it as CSV, with a column of authors"
_SIGNATURES = {
    rf"a bibliography in tagged form. {_EXPORT}": r"(?m)^(PT [A-Z]$|TY  - |PMID- |%0 \w)(?s:.*?)^(AU |FAU |A1  - |%A )",
    rf"a BibTeX bibliography. {_EXPORT}": r"(?im)^@(article|book|inproceedings|misc|incollection|phdthesis) ?\{",
    "a Graphviz drawing. Export it as GraphML or an edge list": r"(?im)^ *(strict +)?(di)?graph\b[^\n{\[]*\n?\{",
    "a UCINET DL file. Export it as Pajek or CSV": r"(?i)\A\s*dl[\s,]+(n|nr|nc|nm)\s*=",
    "a GDF or VNA network. Export it as GEXF or CSV": r"(?i)\A\s*(nodedef>|\*node data)",
    "a LEDA or Tulip graph. Export it as GraphML": r"\A\s*(LEDA\.GRAPH|\(tlp )",
    "a DIMACS graph. Export it as an edge list": r"(?m)^p (edge|col|sp|max|cnf) \d+ \d+",
    "a pointer to a file in Git LFS, and not the file itself": r"\Aversion \S+git-lfs",
    "a Markdown document or table": r"(?m)^\|? ?:?-{3,}:? ?\| ?:?-{3,}",
    "a script": r"\A#! ?/",
    "a formatted document": r"\A(%PDF|%!PS|\{\\rtf)|\\(documentclass|begin\{)",
}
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
    """Refuse what bears the mark of another format."""
    if _MARKUP.match(content.opening):
        kind = "a web page" if content.xml_root == "html" else f"XML that begins with <{content.xml_root:.30}>"
        raise _refusal(content, f"markup: {kind}. Of XML, hypermod reads GEXF and GraphML")
    if content.name.lower().endswith(".lgl"):  # half of each edge is in what looks like a comment
        raise _refusal(content, "an LGL graph. Export it as GraphML or an edge list")
    for kind, signature in _SIGNATURES.items():
        if re.search(signature, content.opening[:8000]):
            raise _refusal(content, kind)


def refuse_other_text(content: FileContent, has_ids: bool = False) -> None:
    """Refuse what reads like code, settings or prose. If its cells behave as ids, only its name counts."""
    lines = [line[:400] for line in content.first_lines[:_LINES]]
    kind = _kind_of(lines) if lines and not has_ids else None
    if lines and not kind and _SOURCE_NAME.search(content.name):
        kind = "source code or a document, to judge by its name"
    if kind:
        raise _refusal(content, f"{kind}. If each line is a group after all, say so with --format groups")


def _kind_of(lines: list[str]) -> str | None:
    def share(found: list[object]) -> float:
        return sum(map(bool, found)) / len(lines)

    code = share([_CODE.search(line) for line in lines])
    prose = share([_is_prose(line) for line in lines])
    if share([_SETTING.match(line) for line in lines]) >= 0.6:
        return "a file of settings"
    if code >= 0.2 and code >= prose:
        return "source code"
    if prose >= 0.3 or (prose + code >= 0.3 and prose):
        return "prose"
    if share([_PATH.match(line) for line in lines]) >= 0.6 and not any(char.isdigit() for char in lines[0]):
        return "a list of file names"
    return None


def _is_prose(line: str) -> bool:
    """Whether some stretch of it, clear of a table's separators, reads like a sentence."""
    for stretch in re.split(r"[\t;|]|,(?! )", line):
        if max(len(piece.split()) for piece in stretch.split(",")) <= 4 and not _SENTENCE_END.search(stretch):
            continue  # a list of short names, such as "salt and pepper, cream of tartar"
        words = _WORD.findall(stretch)
        common = sum(word in _COMMON_WORDS for word in words)
        lower = sum(word.islower() for word in words)
        if len(words) >= 4 and 2 * lower > len(words) and (common >= 2 or _SENTENCE_END.search(stretch)):
            return len(stretch) > _MOST_OF_A_LINE * len(line)
        if len(words) >= 5 and common and 2 * lower > len(words) and "," not in stretch:
            return len(stretch) > _MOST_OF_A_LINE * len(line)
    return "。" in line


def _refusal(content: FileContent, kind: str) -> NotDataError:
    return NotDataError(f"{content.name} is not data that hypermod reads. It seems to be {kind}.")
