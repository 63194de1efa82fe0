"""The mapping language, its compiler to XSLT, Saxon, and target schemas."""
