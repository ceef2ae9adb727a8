"""Every word that pmxl knows, with a file for each language."""
