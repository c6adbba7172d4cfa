"""The readers of file formats: delimited text, workbooks and binary arrays."""
