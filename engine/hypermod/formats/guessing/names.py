"""Recognises the usual names of columns."""

import re
import unicodedata
from collections import defaultdict

_LONGEST_NAME = 200  # characters are looked at, which bounds the time that the patterns take
_WHO = (
    "id|node|vertex|person|people|user|student|pupil|participant|tag|badge|member|individual|name|child|actor"
    "|author|subject|sensor|device|agent|employee|patient|attendee|player|visitor"
    "|personne|persona|membre|miembro|mitglied|teilnehmer|[ée]l[èe]ve|alumno|schüler"
)
_WHAT = "group|edge|hyperedge|event|meeting|team|club|paper|simplex|session|committee|project"
_SIDE = r"\d+|[abij]"
_PATTERNS = {
    "time": r"t|ts|(contact|unix|epoch|date)?time(stamp)?(s|sec|secs|seconds|ms|utc|unix)?|seconds|epoch|when|zeit"
    r"|uhrzeit|temps|heure|tiempo|hora|timeset|timestep|(time)?intervals?",
    "day": r"day|date|weekday|datum",
    "start": r"(t|time|contact)?(start|begin|onset)(t|time|date|s|ed)?(at)?"
    r"|(time|check|checked|clock|date)in|(entry|enter|entered|arrival|arrive|arrived|joined)(time|date|at)?"
    r"|(join|checkin|signin)time|beginn|d[ée]but|inicio",
    "end": r"(t|time|contact)?(end|stop|finish|terminus|until)(t|time|date|s|ed)?(at)?"
    r"|(time|check|checked|clock|date)out|(exit|leave|departure|depart|departed)(time|date|at)?"
    r"|(checkout|signout)time|ende|fin",
    "signal": r"rssi(dbm)?|signal(strength)?|dbm",
    "distance": r"dist(ance)?(m|cm|metres|meters)?",
    "duration": r"duration(s|sec|seconds)?",
    "weight": r"w|n|weights?|count|freq(uency)?|meetings|n?contacts|strength|value",
    "group": rf"({_WHAT}|groupe|gruppe|grupo|gruppo)(id|name|no)?",
    "person": rf"[ijuv]|p\d+|(source|target|src|dst|from|to|ego|alter|sender|receiver|recipient|calle[re])"
    rf"({_WHO})?(id)?"
    r"|(contact|partner|friend|peer)(id|name)|(from|to)nodeid"
    rf"|(first|second|other)?({_WHO})s?({_SIDE})?(id|no|number|name)?({_SIDE})?",
}
_ROLES = [(role, re.compile(pattern)) for role, pattern in _PATTERNS.items()]
_LABEL = re.compile(r"class|classe|klasse|label|gender|sex|role|department|dept|year|grade|age|status|type|category")
_PLACE = re.compile(
    r"(room|location|place|venue|site|zone|area|ward|course|lesson|party|flock|board|company|film|movie|bill|thread"
    r"|raum|salle|sala)"
    r"(id|name|no|number)?"
)
_MANY_PEOPLE = re.compile(
    r"(co)?(author|member|participant|attendee|student|pupil|player|actor|node|individual|name|user|recipient|sponsor"
    r"|inventor|character)s(list|ids?)?|people|cast|present|au"
    r"|teilnehmer|mitglieder|autoren|membres|auteurs|miembros|autores|participantes"
)
_MANY_GROUPS = re.compile(rf"({_WHAT}|course)s|activities")
_NOMINATION = re.compile(
    r".*(friend|pick|choice|nomination|nominee|like|alter|buddy|playmate|peer|freund(in)?|amig[oa]|choix|wahl)s?"
    r"(id|name)?|noms?|amie?s?"
)
_RANK = re.compile(
    r"\b(best|first|second|third|fourth|fifth|sixth)\b|\d+(st|nd|rd|th)?\W*$|\b\d+(st|nd|rd|th)\b|(?<= )[a-j]$"
)
_GIVEN_NAME = re.compile(r"(first|given|fore)names?|prénom|prenom|vorname")
_FAMILY_NAME = re.compile(r"(last|family|sur)name|nom|nachname")
_FULL_NAME = re.compile(rf"(full|display|{_WHO})?name")
_SIDES = "source|target|src|dst|from|to|ego|alter"
_PAIRED = (
    re.compile(rf"(.+?)[ _.-]*(?:{_SIDES}|[12abij])"),
    re.compile(rf"(?:{_SIDES}|(?:{_WHO})?[ _]?[12abij])[ _.-]+(.+)"),
)


def plain_name(name: str) -> str:
    """Return a name in lower case, without spaces, punctuation, or a unit in brackets."""
    return re.sub(r"\(.*\)|\[.*\]|[\W_]+", "", unicodedata.normalize("NFKC", name[:_LONGEST_NAME]).casefold())


def role_of(name: str) -> str:
    plain = plain_name(name)
    return next((role for role, pattern in _ROLES if pattern.fullmatch(plain)), "skip")


def is_label_name(name: str) -> bool:
    return bool(_LABEL.fullmatch(plain_name(name)))


def names_many_people(name: str) -> bool:
    return bool(_MANY_PEOPLE.fullmatch(plain_name(name)))


def names_many_groups(name: str) -> bool:
    return bool(_MANY_GROUPS.fullmatch(plain_name(name)))


def question_of(name: str) -> str:
    """Return a column's name without its rank, so that friend1, Friend B and "best friend" all give "friend"."""
    words = name[:_LONGEST_NAME].casefold().replace("_", " ").replace(".", " ")
    question = plain_name(_RANK.sub("", words))
    unnumbered = re.sub(r"\d+", "", question)
    return unnumbered if _NOMINATION.fullmatch(unnumbered) else question


def names_nominations(name: str) -> bool:
    return plain_name(name) != "nom" and bool(_NOMINATION.fullmatch(question_of(name)))  # "nom" alone is a surname


def is_full_name(name: str) -> bool:
    return bool(_FULL_NAME.fullmatch(plain_name(name)))


def name_columns(header: list[str]) -> tuple[int, int] | None:
    """Return the columns of a given name and of a family name, if there are both."""
    plain = [plain_name(name) for name in header]
    given = [index for index, name in enumerate(plain) if _GIVEN_NAME.fullmatch(name)]
    family = [index for index, name in enumerate(plain) if _FAMILY_NAME.fullmatch(name)]
    return (given[0], family[0]) if given and family else None


def label_stem(name: str) -> str | None:
    """Return what a column about one of two people describes: "class" for class_i, Ci or source class."""
    for pattern in _PAIRED:
        match = pattern.fullmatch(name[:_LONGEST_NAME].lower())
        if match:
            return {"c": "class", "s": "status", "h": "household", "hh": "household"}.get(match[1], match[1])
    return None


def roles_of(header: list[str]) -> list[str]:
    """Return the role of each column, as far as the names alone show it."""
    roles = [role_of(name) for name in header]
    people = [index for index, role in enumerate(roles) if role == "person"]
    plain = [plain_name(name) for name in header]
    if len(people) == 3 and {"from", "to"} <= set(plain) and ("group" in roles or any(map(_PLACE.fullmatch, plain))):
        roles[plain.index("from")] = "start"
        roles[plain.index("to")] = "end"
    elif not people and {"h1", "m1", "h2", "m2"} <= set(plain):  # households, and member numbers
        roles[plain.index("m1")] = roles[plain.index("m2")] = "person"
    elif len(people) > 2:
        _keep_one_family(people, plain, roles)
    elif not people and {"a", "b"} <= set(plain) and set(roles) != {"skip"}:
        roles[plain.index("a")] = roles[plain.index("b")] = "person"
    if "time" not in roles and "start" not in roles and any(name in ("date", "datum") for name in plain):
        roles[roles.index("day")] = "time"

    stems = defaultdict(list)
    for index, name in enumerate(header):
        stem = label_stem(name)
        if roles[index] == "skip" and stem:
            stems[stem].append(index)
    if roles.count("person") == 2:
        for index in (index for pair in stems.values() if len(pair) == 2 for index in pair):
            roles[index] = "label"
    elif roles.count("person") == 1:
        roles = with_one_person(header, roles)
    return roles


def with_one_person(header: list[str], roles: list[str]) -> list[str]:
    """Adjust the roles for a table with one person a row.

    A class is then that person's label, and a place is the group unless another column names groups.
    """
    roles = ["label" if is_label_name(name) else role for name, role in zip(header, roles, strict=True)]
    places = [index for index, name in enumerate(header) if _PLACE.fullmatch(plain_name(name))]
    if places and "group" not in roles:
        roles[places[0]] = "group"
    return roles


def _keep_one_family(people: list[int], plain: list[str], roles: list[str]) -> None:
    """Keep one family among the columns that sound like people, such as member1 to member5 without a row's "id"."""
    families = defaultdict(list)
    for index in people:
        families[_family(plain[index])].append(index)
    best = max(families, key=lambda family: (len(families[family]), family != "span", "name" not in family))
    if len(families[best]) > 1:
        for index in set(people) - set(families[best]):
            roles[index] = {"from": "start", "to": "end"}.get(plain[index], "skip")


def _family(name: str) -> str:
    """Return what a column's name has in common with those of the other people in its row."""
    if name in ("from", "to"):
        return "span"
    if re.fullmatch(rf"[ijuv]|({_SIDES}|sender|receiver|recipient).*", name):
        return "sided name" if "name" in name else "sided"
    return re.sub(rf"({_SIDE})(?=(id|name)?$)", "#", name)
