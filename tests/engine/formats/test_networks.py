"""Network files, against what NetworkX, SciPy and XGI write."""

import json
import subprocess

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from hypermod import InputError, read
from tests.engine.formats.samples import SIX, groups_of, spelt
from tests.support import HYPERMOD, content


def club():
    graph = nx.relabel_nodes(nx.karate_club_graph(), "Zoë{}".format)
    graph.graph.clear()
    return graph


def weights_of(graph):
    return {frozenset((one, other)): weight for one, other, weight in graph.edges(data="weight")}


def read_weights(data):
    return {frozenset(group): weight for group, weight in content(data)[0].items()}


def write_node_link(graph, path):
    path.write_text(json.dumps(nx.node_link_data(graph, edges="links")))


@pytest.mark.parametrize(
    "writer", [nx.write_gexf, nx.write_graphml, nx.write_pajek, nx.write_edgelist, write_node_link]
)
def test_what_networkx_writes(writer, tmp_path):
    writer(club(), tmp_path / "club")
    data = read(tmp_path / "club")
    assert read_weights(data) == weights_of(club())
    if writer not in (nx.write_pajek, nx.write_edgelist):
        assert data.labels == {"club": dict(club().nodes(data="club"))}


def test_a_graph_in_memory():
    data = read(club())
    assert (read_weights(data), data.labels) == (weights_of(club()), {"club": dict(club().nodes(data="club"))})


def test_gml_from_networkx_has_its_labels_for_ids(tmp_path):
    nx.write_gml(club(), tmp_path / "club")
    assert read_weights(read(tmp_path / "club")) == weights_of(club())


def test_gml_may_repeat_an_edge_and_need_not_be_ascii(write):
    text = 'graph [ node [ id 1 label "Zoë" ] node [ id 2 label "李" ] ' + "edge [ source 1 target 2 ] " * 2 + "]"
    assert content(read(write(text)))[:2] == ({("1", "2"): 2}, {"name": {"1": "Zoë", "2": "李"}})


@pytest.mark.parametrize("writer", [nx.write_gexf, nx.write_graphml])
def test_two_modes(writer, tmp_path):
    graph = nx.davis_southern_women_graph()
    women, events = graph.graph.pop("top"), graph.graph.pop("bottom")
    writer(graph, tmp_path / "davis")
    assert groups_of(read(tmp_path / "davis")) == spelt(graph[event] for event in events)
    assert groups_of(read(tmp_path / "davis", people="columns")) == spelt(graph[woman] for woman in women)
    assert read(tmp_path / "davis", format="pairs").edge_counts == {2: 89}


def gexf(edges, declarations=""):
    nodes = "".join(f'<node id="{one}" label="P{one}"><viz:size value="2"/></node>' for one in (1, 2, 3, 4))
    return f"<gexf><graph mode='dynamic'>{declarations}<nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


SPANS = {(1, 2): [(0, 60)], (2, 3): [(0, 20), (40, 60)], (1, 3): [(40, 80)]}
DYNAMIC = {
    "spells": lambda spans: "><spells>" + "".join(f'<spell start="{a}" end="{b}"/>' for a, b in spans) + "</spells>",
    "slices": lambda spans: (
        "><slices>" + "".join(f'<slice start="{a}.0" end="{b}.0"/>' for a, b in spans) + "</slices>"
    ),
    "values": lambda spans: ">" + "".join(f'<attvalue for="w" value="1" start="{a}" endopen="{b}"/>' for a, b in spans),
    "intervals": lambda spans: ' intervals="&lt;' + "; ".join(f"[{a}, {b}]" for a, b in spans) + '&gt;">',
    "closed": lambda spans: ">" + "".join(f'<spell start="{a}" end="{b - 20}"/>' for a, b in spans),
    "instants": lambda spans: ">" + "".join(f'<spell timestamp="{t}"/>' for a, b in spans for t in range(a, b, 20)),
}


@pytest.mark.parametrize("form", DYNAMIC)
def test_gexf_keeps_its_times(form, write):
    edges = "".join(f'<edge source="{i}" target="{j}"{DYNAMIC[form](spans)}</edge>' for (i, j), spans in SPANS.items())
    data = read(write(gexf(edges)))
    groups = {("1", "2"): 2, ("2", "3"): 1, ("1", "3"): 1, ("1", "2", "3"): 1}
    assert content(data) == (groups, {"name": {"1": "P1", "2": "P2", "3": "P3"}}, [0, 0, 20, 40, 60])
    assert (data.about.tick, data.about.set_aside["people in no group"]) == (None if form == "instants" else 20, 1)


def test_gexf_with_dates_and_an_open_end(write):
    edges = '<edge source="1" target="2" start="2024-03-14"/>'
    edges += '<edge source="2" target="3" start="2024-03-15" end="2024-03-17"/>'
    data = read(write(gexf(edges)))
    assert (content(data)[0], data.about.tick) == ({("1", "2"): 3, ("2", "3"): 2}, 86_400)


def test_gexf_says_which_attribute_is_the_weight(write):
    declared = (
        '<attributes class="edge"><attribute id="0" title="duration"/><attribute id="1" title="count"/></attributes>'
    )
    edge = '<edge source="1" target="2"><attvalue for="0" value="60"/><attvalue for="1" value="2"/></edge>'
    path = write(gexf(edge, declared))
    assert "count = weight. Not used: duration." in read(path).about.reading[0]
    assert content(read(path, columns="person,person,weight,skip"))[0] == {("1", "2"): 60}


def test_graphml_with_hyperedges_and_a_declared_code_page(write):
    ends = "".join(f'<endpoint node="{one}"/>' for one in ("Zoë", "b", "c"))
    text = f'<?xml version="1.0" encoding="ISO-8859-1"?><graphml><graph><hyperedge>{ends}</hyperedge></graph></graphml>'
    data = read(write(text.encode("latin-1")))
    assert (groups_of(data), data.about.warnings) == (spelt([("Zoë", "b", "c")]), ())


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("*Vertices 3\n*Arcs\n1 2 2\n2 1 3\n*Edges\n2 3", {("1", "2"): 5, ("2", "3"): 1}),
        ('% a\n*Network x\n*vertices 3\n1 "A a"\n2 b\n3 c\n*edgeslist\n1 2 3', {("A a", "b"): 1, ("A a", "c"): 1}),
        ("*Vertices 3\n1 a\n2 a\n3 c\n*Matrix\n0 2 0\n2 0 1\n0 1 0", {("1", "2"): 2, ("2", "3"): 1}),
        ("*Vertices 5 3\n*Matrix\n1 0\n1 1\n1 1", {("1", "2", "3"): 1, ("2", "3"): 1}),
        ("% sym positive\n1 2 1\t20\n2 3 1\t20\n1 3 1\t20\n", {("1", "2", "3"): 1}),
        ("% asym posweighted\n% 2 2 2\n1 2 3 \n2 1 4 \n", {("1", "2"): 7}),
        ("% sym signed\n1 2 -1\n2 3 1\n", {("1", "2"): 1, ("2", "3"): 1}),
        ("%MatrixMarket matrix coordinate pattern symmetric \n3 3 2\n2 1\n3 2", {("1", "2"): 1, ("2", "3"): 1}),
        ("% from a repository\n1 2\n2 3\n3 1\n", {("1", "2"): 1, ("2", "3"): 1, ("1", "3"): 1}),
        (
            '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "value": 4}]}',
            {("0", "1"): 4},
        ),
        ('{"1": {"2": [[0, 40]]}, "2": {"1": [[0, 40]], "3": [[20, 40]]}}', {("1", "2"): 2, ("2", "3"): 1}),
        ('{"chess": ["a", "b", "c"], "choir": ["c", "d"]}', {("a", "b", "c"): 1, ("c", "d"): 1}),
        (json.dumps(['{"type": "node", "name": 1}', '{"type": "edge", "name": [1, 2], "weight": 3}']), {("1", "2"): 3}),
        ('Source,Target,timeset\n1,2,"<[0, 40]; [60, 80]>"\n2,3,"<[20, 40)>"\n', {("1", "2"): 3, ("2", "3"): 1}),
        ("Source,Target,Type,Id,Label,timeset,Weight\n1,2,Undirected,0,,,3\n", {("1", "2"): 3}),
    ],
)
def test_dialects(text, groups, write):
    assert content(read(write(text)))[0] == groups


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("% a\n2 3 1\n5 1 2\n7 1 2 3\n", {("1", "2"): 5, ("1", "2", "3"): 7}),
        ("2 3 10\n1 2\n1 2 3\n9\n9\n9\n", {("1", "2"): 1, ("1", "2", "3"): 1}),
        ("1 3 11\n5 1 2\n% people\n9\n9\n9\n", {("1", "2"): 5}),
    ],
)
def test_hmetis_with_weights(text, groups, write):
    assert content(read(write(text, "x.hgr")))[0] == groups


def incidence():
    return np.array([[person in group for group in SIX] for person in range(1, 9)], dtype=int)


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_array, scipy.sparse.coo_matrix])
def test_incidence_matrices(form, tmp_path):
    from_zero = spelt(SIX, lambda one: str(one - 1))
    assert groups_of(read(form(incidence()))) == groups_of(read(form(incidence().T), people="columns")) == from_zero
    scipy.io.mmwrite(tmp_path / "six.mtx", form(incidence()))
    assert groups_of(read(tmp_path / "six.mtx")) == spelt(SIX)


def test_other_arrays_and_frames():
    assert groups_of(read(np.array([[1, 2, 3], [2, 3, 4]]))) == spelt([(1, 2, 3), (2, 3, 4)])
    assert groups_of(read(np.array([[0, 1]]))) == spelt([(0, 1)])
    assert read_weights(read(nx.to_pandas_adjacency(club()))) == weights_of(club())
    assert read(nx.to_scipy_sparse_array(club())).edge_counts == {2: 78}
    assert groups_of(read(pd.DataFrame(incidence(), index=range(1, 9)), people="rows")) == spelt(SIX)
    assert groups_of(read(pd.DataFrame({"members": SIX}))) == spelt(SIX)


def test_xgi_data_with_times(tmp_path):
    import xgi

    theirs = xgi.Hypergraph([(group, {"timestamp": f"2024-03-14T10:0{n}:00"}) for n, group in enumerate(SIX)])
    (tmp_path / "six.json").write_text(json.dumps(xgi.to_hypergraph_dict(theirs)))
    data = read(tmp_path / "six.json")
    assert (groups_of(data), np.diff(data.times).tolist()) == (spelt(SIX), [60] * 5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE gexf [<!ENTITY a "b">]><gexf>&a;</gexf>', "declares XML entities"),
        ("<gexf>\n<graph>\n</gexf>", "line 3: not valid XML"),
        ('<graphml>\n<edge source="1"/></graphml>', "line 2: the edge lacks"),
        ("<!DOCTYPE html><html><body>Not found</body></html>", "a web page"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: '3' is not the number of a vertex"),
        ("*Vertices 3 2\n*Edges\n1 2\n", "same mode"),
        ("graph [ edge [ source 1 target 2 ] ]", "not valid GML"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 -3\n", "negative"),
        ("digraph G {\n a -> b;\n}\n", "Graphviz"),
        ('{"name": "a package", "version": "1"}', "seems to hold something else"),
    ],
)
def test_bad_files_get_their_cause(text, message, write):
    with pytest.raises(InputError, match=message):
        read(write(text))


def test_hypermods_own_graphml(write, tmp_path):
    roster = write("id,name,team\n" + "".join(f"{one},P{one},{one % 2}\n" for one in range(1, 13)))
    command = [*HYPERMOD, "export", "example", "--labels", roster, "-o", tmp_path / "own.graphml"]
    subprocess.run(command, check=True, capture_output=True)
    data = read(tmp_path / "own.graphml")
    assert groups_of(data) == spelt(nx.read_graphml(tmp_path / "own.graphml").edges)
    assert (set(data.labels), data.labels["name"]["7"]) == (
        {"component", "community", "community_name", "team", "name"},
        "P7",
    )
