# The mappings that come with lodgw. Items that have no mapping get the first whose test one of them passes.
#
#   name:   what --mapping and 'lodgw mapping copy' call it
#   title:  the format that it reads
#   file:   a mapping or a stylesheet, in this folder or among the crosswalks
#   test:   XPath 1.0 on an item, with the usual prefixes (dc, ese, mods, marc, carare, …)
mappings:
  - name: carare
    title: CARARE 2.0
    file: carare-to-edm.xsl
    test: self::carare:carare
  - name: unimarc
    title: UNIMARC
    file: unimarc.yaml
    test: >-
      *[local-name() = 'datafield'][@tag = '200']
      and not(*[@tag = '245' or @tag = '008'])
  - name: marc21
    title: MARC 21
    file: marc21.yaml
    test: self::marc:record or *[local-name() = 'datafield'][@tag = '245']
  - name: mods
    title: MODS
    file: mods.yaml
    test: self::mods:mods or (local-name() = 'mets' and .//mods:mods)
  - name: ese
    title: ESE
    file: dublin-core.yaml
    test: self::ese:record or (ese:* and (dc:* or dcterms:*))
  # Another schema that only borrows an element or two is not Dublin Core.
  - name: oai_dc
    title: Dublin Core
    file: dublin-core.yaml
    test: self::oai_dc:dc or count(.//dc:* | .//dcterms:*) * 3 > count(.//*[not(*)])
