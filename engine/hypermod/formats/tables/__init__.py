"""The table reader: text, workbooks, Parquet and data frames as rows of cells. It gives them no meaning."""
