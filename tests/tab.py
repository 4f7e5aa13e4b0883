"""A tab's state without a browser."""

from queue import SimpleQueue

from hypermod_explorer.model.settings import Settings
from hypermod_explorer.state.address import address_of, open_address
from hypermod_explorer.state.opening import open_files
from hypermod_explorer.state.shared import Shared
from hypermod_explorer.state.tab import TabState


class Tab(TabState):
    address = property(address_of)
    drop = open_files

    def __init__(self, settings=None, shared=None, query=None):
        self.inbox = SimpleQueue()
        super().__init__(shared or Shared(), self.inbox.put)
        if query is None:
            self.begin(settings or Settings())
        else:
            open_address(self, query)
        self.settle()

    def settle(self):
        """Run the jobs' callbacks until no work is left, and return the tab."""
        while self.work or self.task:
            self.inbox.get(timeout=120)()
        return self
