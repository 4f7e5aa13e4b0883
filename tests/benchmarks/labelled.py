"""Every labelled data set in the data folder, and simulated ones of many shapes. Each comes with its label column."""

import zipfile

import numpy as np
import pandas as pd

import hypermod
from hypermod.datasets.generators import school
from tests import shapes
from tests.support import dataset, largest, real

NOT_A_CLASS = ("", "Teachers", "teacher")  # these people are left out of the agreement


def contacts(name, labels=None):
    return hypermod.read(real(f"sociopatterns/{name}"), labels=labels and real(f"sociopatterns/{labels}"))


def listed_groups(name):
    return hypermod.read(real(f"labelled/{name}/groups.txt"), labels=real(f"labelled/{name}/labels.csv"))


def utah():
    return hypermod.read(real("utah"), join="days")


def kenya():
    """Return the pairs within and across households. A row is a contact, and counts as one meeting."""
    with zipfile.ZipFile(real("sociopatterns/scc2034_household_contact_dataset.zip")) as archive:
        names = [name for name in archive.namelist() if name.startswith("scc")]
        table = pd.concat([pd.read_csv(archive.open(name), dtype=str) for name in names])
    pairs = list(zip(table["h1"] + table["m1"], table["h2"] + table["m2"], strict=True))
    return hypermod.Hypergraph(pairs, labels={"household": {node: node[0] for pair in pairs for node in pair}})


REAL = {
    "primary school": lambda: dataset("primary"),
    "high school 2013": lambda: dataset("high"),
    "high school 2011": lambda: contacts("highschool_2011.csv.gz", "highschool_2011_metadata.txt"),
    "Utah elementary school": utah,
    "workplace 2013": lambda: contacts("workplace_InVS_tij.dat.zip", "workplace_InVS_metadata.txt"),
    "hospital": lambda: contacts("hospital_lyon_contacts.dat.gz"),
    "Kenya households": kenya,
    "football": lambda: listed_groups("football"),
    "email-eu": lambda: listed_groups("email-eu"),
    "citeseer-cocitation": lambda: listed_groups("citeseer-cocitation"),
    "Walmart trips": lambda: dataset("walmart"),
}
SIMULATED = {
    "simulated school": lambda: hypermod.read("simulated-school"),
    "simulated, 60 classes of 25": lambda: school([25] * 60),
    "simulated, 30 classes of 5 to 100": lambda: shapes.uneven(101, 30, 5, 100, groups_per_person=30),
    "simulated, 30 classes, 70% noise": lambda: shapes.uneven(102, 30, 8, 45, noise=0.7),
    "simulated, 30 classes in years": lambda: shapes.uneven(103, 30, 8, 45, noise=0.2, in_year=0.2),
    "simulated courses": shapes.courses,
    "simulated, 8 years of 3 classes": lambda: shapes.uneven(
        5, 24, 15, 30, noise=0.1, in_year=0.35, classes_per_year=3
    ),
    "simulated office": lambda: shapes.contacts([57, 32, 31, 23, 18, 14, 13, 9, 7, 7, 4, 2], 14, 18, (6, 2)),
    "simulated village": lambda: shapes.contacts([3, 4, 5, 6, 7, 8] * 10, 9, 8, (100, 3)),
    "simulated co-authors": lambda: shapes.papers([400, 200, 100, 50, 50, 30, 30], 3000, own=0.8),
    "simulated shopping trips": lambda: shapes.papers([900, 600, 400, 300, 200, 100, 50], 4000, 6.5, 0.7),
    "simulated committees": lambda: shapes.courses(2, 150, 200, (10, 40), 0.7),
    "simulated LFR graph": lambda: shapes.lfr(1000, 0.35),
    "simulated, 600 classes of 25": lambda: school([25] * 600, groups_per_person=90),
}


def load(name):
    """Return the largest component of all sizes, and each person's label number, or -1 if they have none."""
    part = largest((REAL | SIMULATED)[name](), "all")
    labels = part.labels.get("class") or next(iter(part.labels.values()))
    values = np.array([labels.get(node, "") for node in part.nodes])
    return part, np.where(np.isin(values, NOT_A_CLASS), -1, np.unique(values, return_inverse=True)[1])
