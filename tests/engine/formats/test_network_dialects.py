"""Network files in the dialects of igraph, NetworkX, Gephi and Infomap."""

import networkx as nx
import pytest

from hypermod import InputError, read
from tests.engine.formats.samples import CASES, groups_of, spelt, zipped
from tests.support import content


def friends():
    graph = nx.Graph([("Zoë Li", "Bo"), ("Bo", "Cy"), ("Cy", "Di")])
    nx.set_node_attributes(graph, {"Zoë Li": "3 A", "Bo": "3 A", "Cy": "4", "Di": "4"}, "class")
    return graph


@pytest.mark.parametrize("number", ["5e-05", "5E-5", "+2e3", "1.5e-3", "1.E-05", "7"])
def test_gml_numbers_keep_their_exponent(number, write):
    text = f'graph [ # 1e5 nails\n node [ id 1 tag "1e5" ] node [ id 2 ] edge [ source 1 target 2 weight {number} ] ]'
    assert content(read(write(text)))[:2] == ({("1", "2"): float(number)}, {"tag": {"1": "1e5"}})


def test_gml_as_igraph_writes_it(write):
    assert read(CASES / "second/exponent.gml", threshold=0.01).edge_counts == {2: 3}
    text = "graph [ node [ id 1 age NaN ] node [ id 2 age 9 far -Inf ] edge [ source 1 target 2 ] ]"
    assert read(write(text)).labels["age"] == {"2": "9"}


@pytest.mark.parametrize("writer", [nx.write_gml, nx.write_pajek, nx.write_gexf, nx.write_graphml])
def test_networkx_files_keep_their_names_and_attributes(writer, tmp_path):
    writer(friends(), tmp_path / "friends")
    data = read(tmp_path / "friends", labels={"team": {"Bo": "red"}})
    assert groups_of(data) == spelt(friends().edges)
    assert (data.labels["class"], data.labels["team"]) == (dict(friends().nodes(data="class")), {"Bo": "red"})


def test_pajek_edges_keep_their_attributes(tmp_path):
    nx.write_pajek(nx.Graph([(*pair, {"time": "20"}) for pair in ("ab", "bc", "ac")]), tmp_path / "log.net")
    assert read(tmp_path / "log.net").edge_counts == {3: 1}


def test_pajeks_own_drawing_is_no_label(write):
    text = '*Vertices 2\n1 "a" 0.1 0.2 0.5 ic Red bc Black [1-3]\n2 "b" box x_fact 2\n*Edges\n1 2 3 c Blue w 9\n'
    assert content(read(write(text)))[:2] == ({("a", "b"): 3}, {"name": {"a": "a", "b": "b"}})


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ((CASES / "second/infomap_two_mode.net").read_text(), None),
        ("# people, then clubs\n*Bipartite 4\n1 4\n2 4\n4 3 2\n3 5\n1 5\n", [(1, 2, 3), (1, 3)]),
        ('*Vertices\n0 "a"\n1 "b"\n2 "chess" 0.5\n*bipartite 2\n0 2\n1 2\n', [("a", "b")]),
        ("*Vertices 3\n*Links\n0 1 2\n1 2 1\n", [(0, 1), (1, 2)]),
    ],
)
def test_infomap(text, groups, write):
    data = read(write(text))
    if groups is None:
        assert (len(data.nodes), data.edge_counts) == (4, {2: 2, 3: 1})
    else:
        assert groups_of(data) == spelt(groups)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("*Vertices 2\n1 a\n2 b\n*Multilayer\n1 1 1 2 1\n", "x.net"),
        ("*Intra\n1 1 2 1\n2 1 2 1\n*Inter\n1 1 2 1\n", "x.net"),
        ("#TYPE\nmultiplex\n\n#ACTORS\na\nb\n\n#EDGES\na,b,work\n", "x.mpx"),
        ("node1,layer1,node2,layer2\n1,1,2,1\n1,2,2,2\n", "x.csv"),
        ("1 1 2 1\n1 2 3 1\n2 1 3 1\n", "school_multiplex.edges"),
    ],
)
def test_multilayer_files_are_refused_by_name(text, name, write):
    with pytest.raises(InputError, match="multilayer network"):
        read(write(text, name))


def test_several_relations_in_pajek_are_pointed_out(write):
    text = '*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "dislikes"\n1 3\n'
    assert "likes and dislikes" in read(write(text)).about.warnings[0]


def test_graphml_whose_ids_start_again_is_refused(write):
    graph = '<graph><node id="1"/><node id="2"/><edge source="1" target="2"/></graph>'
    with pytest.raises(InputError, match="Network Canvas"):
        read(write(f"<graphml>{graph}{graph}</graphml>"))


def changing_weights(key, spells=""):
    def edge(source, target, *values):
        timed = "".join(f'<attvalue for="{key}" value="{w}" start="{a}" end="{b}"/>' for w, a, b in values)
        return f'<edge source="{source}" target="{target}" weight="1"><attvalues>{timed}</attvalues>{spells}</edge>'

    declared = '<attribute id="weight" title="Weight"/><attribute id="0" title="count"/>'
    edges = edge("a", "b", (1, 0, 20), (0, 20, 40), (5, 40, 80)) + edge("b", "c", (0, 0, 20), (5, 20, 40))
    return f'<gexf><graph><attributes class="edge">{declared}</attributes><edges>{edges}</edges></graph></gexf>'


@pytest.mark.parametrize("key", ["weight", "0"])
def test_gexf_weights_that_change(key, write):
    path = write(changing_weights(key))
    assert content(read(path))[::2] == ({("a", "b"): 3, ("b", "c"): 1}, [0, 20, 40, 60])
    within_spells = write(changing_weights(key, '<spells><spell start="0" end="60"/></spells>'), "spells.gexf")
    assert content(read(within_spells))[0] == {("a", "b"): 2, ("b", "c"): 1}
    assert content(read(path, format="pairs"))[0] == {("a", "b"): 6, ("b", "c"): 5}


def test_gexf_thresholds_follow_the_weight_of_the_moment(write):
    assert content(read(write(changing_weights("weight")), threshold=2))[2] == [20, 40, 60]


@pytest.mark.parametrize(("end", "words"), [(40, "first moment after"), (0, "last moment of")])
def test_gexf_says_how_its_ends_were_taken(end, words, write):
    edges = f'<edge source="a" target="b" start="0" end="{end}"/><edge source="b" target="c" start="0" end="20"/>'
    reading = " ".join(read(write(f"<gexf><graph><edges>{edges}</edges></graph></gexf>")).about.reading)
    assert words in reading
    assert "GEXF defines" in reading


@pytest.mark.parametrize(
    "files",
    [
        {"s\\": "", "s\\hyperedges-s.txt": "1,2\n", "s\\node-labels-s.txt": "1\n2\n", "s\\label-names-s.txt": "a\nb\n"},
        {"s\\out.s": "% sym unweighted\n1 2\n", "s\\ent.s.person.label": "a\nb\n", "__MACOSX\\s\\._out.s": "\0"},
    ],
)
def test_zips_with_backslashes_keep_their_labels(files, write):
    assert read(write(zipped(files), "s.zip")).labels == {"label": {"1": "a", "2": "b"}}
