"""The least that a Panel app can be: one Bokeh plot. It prints its address, as hypermod does."""

import socket

import panel as pn
from bokeh.plotting import figure


def page():
    plot = figure()
    plot.scatter(list(range(200)), list(range(200)))
    return pn.pane.Bokeh(plot)


if __name__ == "__main__":
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    origin = f"127.0.0.1:{port}"
    server = pn.serve(page, port, "127.0.0.1", websocket_origin=origin, show=False, start=False, verbose=False)
    server.start()
    print(f"http://{origin}/", flush=True)
    server.io_loop.start()
