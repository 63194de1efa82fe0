"""The titles and creators of published outputs. One that has a row here also has one in `output_texts`."""

from lodgw.catalog.tables.texts import text_table

title_texts = text_table("title_texts", "outputs")
