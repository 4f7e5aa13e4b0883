"""Settings, data sets and the steps that turn them into results. Nothing here draws."""
