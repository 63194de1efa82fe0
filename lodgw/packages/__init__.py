"""Submission packages: a zip of native records, mapped records and their XSLT, with an index of checksums."""
