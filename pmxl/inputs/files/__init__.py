"""CSV files and workbooks as tables of raw cells."""
