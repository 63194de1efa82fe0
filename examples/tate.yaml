# The artworks table of the Tate collection (https://github.com/tategallery/collection), with several artists,
# roles and subjects in one cell, divided by bars.
#
#   lodgw publish tate/artworks artworks.csv --mapping examples/tate.yaml \
#       --rights http://rightsstatements.org/vocab/InC/1.0/
target: lido
fields:
  id: accession_number
  title: title
  work_type: {from: classification, default: artwork}
  creator: {from: artist, split: "|"}
  creator_role: {from: role, split: "|"}
  date: dateText
  material: medium
  dimensions: dimensions
  subject: {from: subjects, split: "|"}
  repository: {value: Tate}
  inventory_number: accession_number
  credit_line: creditLine
  record_link: url
  thumbnail: thumbnailUrl
  type: {value: IMAGE}
  language: {value: en}
  data_provider: {value: Tate}
