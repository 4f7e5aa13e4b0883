"""The names of the formats and of the columns' roles, as the options take them and the readers use them."""

# The layouts of a table, by name, with their titles.
LAYOUTS = {
    "contacts": "contact log",
    "groups": "group list",
    "membership": "membership table",
    "pairs": "pair list",
    "incidence": "incidence matrix",
    "adjacency": "adjacency matrix",
    "adjlist": "adjacency list",
}
FORMATS = LAYOUTS | {
    "benson": "Benson's layout",
    "gexf": "GEXF",
    "graphml": "GraphML",
    "mtx": "Matrix Market",
    "konect": "KONECT",
    "pajek": "Pajek",
    "gml": "GML",
    "edgelist": "NetworkX edges",
    "hmetis": "hMETIS",
    "xgi": "xgi-data JSON",
    "hypergraphx": "hypergraphx JSON",
    "node-link": "node-link JSON",
    "intervals": "JSON of intervals",
    "hif": "HIF",
}
ROLES = (
    "person",
    "time",
    "day",
    "start",
    "end",
    "duration",
    "group",
    "weight",
    "label",
    "members",
    "nominee",
    "prefix",
    "matrix",
    "signal",
    "distance",
    "skip",
)
