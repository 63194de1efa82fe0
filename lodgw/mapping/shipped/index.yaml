# The mappings that come with lodgw. Items that have no mapping get the first whose test one of them passes.
#
#   name:   what --mapping and 'lodgw mapping copy' call it
#   title:  the format that it reads
#   file:   a mapping or a stylesheet, in this folder or among the crosswalks
#   test:   XPath 1.0 on an item, with the usual prefixes (dc, ese, mods, marc, carare, …)
mappings: []
