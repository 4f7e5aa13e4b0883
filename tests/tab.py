"""A tab's state without a browser."""

from queue import SimpleQueue

from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import DatasetStore
from hypermod_explorer.state.tab import TabState


class Tab(TabState):
    def __init__(self, settings=None, store=None, query=None):
        self.inbox = SimpleQueue()
        super().__init__(store or DatasetStore(), self.inbox.put)
        if query is None:
            self.begin(settings or Settings())
        else:
            self.open_address(query)
        self.settle()

    def settle(self):
        while self.work or self.task:
            self.inbox.get(timeout=120)()
        return self
