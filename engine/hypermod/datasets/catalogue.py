"""The public data sets: what each is, where it comes from, and whom to credit."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from hypermod.data.clock import Clock

PAPER = (
    "Charo I. del Genio, “Hypermodularity and community detection in hypergraphs”, "
    "Physical Review Research (2025), doi:10.1103/58dr-wktc."
)
SOURCES = (
    "https://sociopatterns.org/assets/data/",
    "https://raw.githubusercontent.com/SocioPatterns/sociopatterns/"
    "c92d75db116825459a0428811422a9ce39acdc1e/assets/data/",
)


@dataclass(frozen=True)
class DatasetEntry:
    title: str
    description: str
    citation: str = ""
    licence: str = ""
    files: Mapping[str, str] = field(default_factory=dict)  # name → SHA-256; the log, then its labels
    clock: Clock = field(default_factory=Clock)
    label: str = "class"  # the name of the first label column
    derived: Mapping[str, Callable[[str], str]] = field(default_factory=dict)  # columns computed from the first
    meanings: Mapping[str, str] = field(default_factory=dict)

    @property
    def credit(self) -> str:
        if not self.licence:
            return self.citation
        return f"Data: SocioPatterns, www.sociopatterns.org, {self.licence}. {self.citation}"


def school_year(name: str) -> str:
    return f"Year {name[0]}" if name[0].isdigit() else name


_SUBJECTS = {"BIO": "biology", "MP": "mathematics and physics", "PC": "physics and chemistry", "PSI": "engineering"}


def _subject(name: str) -> str:
    return next((subject for code, subject in _SUBJECTS.items() if code in name), name)


_NON_COMMERCIAL = "CC BY-NC-SA 3.0"
_HIGH_SCHOOL_CLASSES = {name: _subject(name) for name in "2BIO1 2BIO2 2BIO3 MP MP*1 MP*2 PC PC* PSI*".split()}

CATALOGUE = {
    "primary-school": DatasetEntry(
        "Primary school",
        "232 pupils in ten classes and their 10 teachers, in Lyon, over two days.",
        "Stehlé et al., PLoS ONE 6(8) e23176 (2011); Gemmetto et al., BMC Infectious Diseases 14:695 (2014).",
        _NON_COMMERCIAL,
        {
            "primaryschool.csv.gz": "5c93d9f5a61ad44b3c90fb5146d42345ae86dd44d77bc5da2461989d3d547fc9",
            "primaryschool_metadata.txt": "92844d1206ba38825d6ca801563cfc5c0f1c993f3efd012012c21aceaeff4329",
        },
        Clock(note="clock time"),
        derived={"year": school_year},
        meanings={f"{year}{letter}": f"year {year}, class {letter}" for year in range(1, 6) for letter in "AB"},
    ),
    "high-school": DatasetEntry(
        "High school 2013",
        "327 students in nine classes, in Marseille, over five days.",
        "Mastrandrea, Fournet and Barrat, PLoS ONE 10(9) e0136497 (2015).",
        _NON_COMMERCIAL,
        {
            "HighSchool2013_proximity_net.csv.gz": "ecf4a90312c8d72057f72e936c366b470e63876da7db846300044795f045e2ea",
            "HighSchool2013_metadata.txt": "b960986186214d2dede8496a6d5c270805d150b88a0b76419815f1b5ccca4dd8",
        },
        Clock(3600, dated=True, note="French clock time"),
        derived={"subject": _subject},
        meanings=_HIGH_SCHOOL_CLASSES,
    ),
    "high-school-2011": DatasetEntry(
        "High school 2011",
        "118 students in three classes and 8 teachers, in Marseille, over four days.",
        "Fournet and Barrat, PLoS ONE 9(9) e107878 (2014).",
        _NON_COMMERCIAL,
        {
            "highschool_2011.csv.gz": "e8ae344a9046864367c500dc8b30a8aed00d943273af0e84707d73d8c35c9a54",
            "highschool_2011_metadata.txt": "b2d96709be38d57488919859354fd6a26c7d625f6d093eab2133291ba22ec4c2",
        },
        derived={"subject": _subject},
        meanings=_HIGH_SCHOOL_CLASSES,
    ),
    "hospital": DatasetEntry(
        "Hospital ward",
        "75 patients and staff of a ward in Lyon, over four days.",
        "Vanhems et al., PLoS ONE 8(9) e73970 (2013).",
        _NON_COMMERCIAL,
        {"hospital_lyon_contacts.dat.gz": "12124ddc438300bcaea0022d4937e0e566679e1fd8f11f16a62214fbebc2b012"},
        Clock(13 * 3600, note="clock time"),  # recording began at 13:00
        label="role",
        meanings={"ADM": "administration", "MED": "doctors", "NUR": "nurses and aides", "PAT": "patients"},
    ),
    "workplace": DatasetEntry(
        "Workplace",
        "92 people in five departments of a French office building, over two weeks.",
        "Génois et al., Network Science 3, 326 (2015).",
        "CC0 1.0",
        {
            "workplace_InVS_tij.dat.zip": "bf818f7e819864e134c90ed82f2cda6ca9d9548d43fe4d05002ac068c91258c0",
            "workplace_InVS_metadata.txt": "4a62b35fa54376b29425731e1a13e73138f09e3c8ff6b04823103e20a99af8f0",
        },
        Clock(note="clock time"),
        label="department",
        meanings=dict.fromkeys(("DISQ", "DMCT", "DSE"), "a scientific department")
        | {"SRH": "human resources", "SFLE": "logistics"},
    ),
}
