"""The PDF machinery: pages, formulas, tables and figures as ReportLab flowables."""
