"""Reading data. `registry` lists the formats, and `building` turns files into a hypergraph."""
