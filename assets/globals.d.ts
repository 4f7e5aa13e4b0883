// BokehJS, which the page loads before any module.
declare const Bokeh: any
