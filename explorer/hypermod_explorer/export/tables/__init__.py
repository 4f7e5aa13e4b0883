"""Results as data for other programs: CSV, Excel, HIF and GraphML."""
