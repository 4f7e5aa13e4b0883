"""Any value that a declaration allows."""

import msgspec.inspect as types
from hypothesis import strategies as st

from hypermod_explorer.model.declaration import declarations


def values_of(kind):
    match kind:
        case types.UnionType():
            return st.one_of(*map(values_of, kind.types))
        case types.IntType():
            return st.integers(kind.ge, kind.le)
        case types.FloatType():
            return st.floats(kind.ge if kind.gt is None else kind.gt, kind.le, exclude_min=kind.gt is not None)
        case types.LiteralType():
            return st.sampled_from(kind.values)
        case types.VarTupleType():
            return st.lists(values_of(kind.item_type), max_size=3).map(tuple)
    plain = {types.StrType: st.text(min_size=1), types.BoolType: st.booleans(), types.NoneType: st.none()}
    return plain[type(kind)]


def records(record_type, **narrower):
    """Each field at its default, or at any value."""
    fields = {name: values_of(types.type_info(one.type)) for name, one in declarations(record_type).items()}
    return st.fixed_dictionaries({}, optional=fields | narrower).map(lambda values: record_type(**values))
