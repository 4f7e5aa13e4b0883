from hypermod_explorer.export.saved.members import Members


def test_a_sweep_keeps_what_a_kept_member_refers_to():
    members = Members(print)
    written = []

    def write_inner(stem):
        written.append(stem)
        members.once("outer", "outcome", written.append)

    members.once("other", "draft", written.append)
    assert members.once("inner", "outcome", write_inner) == "outcome-1.json"
    assert members.sweep() == {"draft-1", "outcome-1", "outcome-2"}
    members.once("inner", "outcome", write_inner)
    assert members.sweep() == {"outcome-1", "outcome-2"}
    assert written == ["draft-1", "outcome-1", "outcome-2"]
