"""The parts of the page. Views talk to the state, and never to each other."""
