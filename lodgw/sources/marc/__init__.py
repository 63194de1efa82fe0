"""MARC 21 and UNIMARC in ISO 2709 files, as MARCXML."""
