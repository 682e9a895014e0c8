"""The workbook, the GAMS file and the description of every published table."""
