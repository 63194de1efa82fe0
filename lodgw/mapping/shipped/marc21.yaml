description: MARC 21 bibliographic records.
# The pattern that recurs takes off the punctuation between ISBD areas. The point after an initial stays.
target: lido
filters:
  - drop: {from: "substring(leader, 6, 1)", equals: d}
fields:
  title:
    from: string-join(datafield[@tag = '245']/subfield[@code = ('a', 'b', 'n', 'p')], ' ')
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
  alternative_title:
    from: datafield[@tag = ('130', '240', '242', '246', '740')]/string-join(subfield[@code = ('a', 'b', 'n', 'p')], ' ')
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
  description:
    - datafield[@tag = ('520', '500', '502', '504', '505', '546', '545', '562', '563')]/string-join(subfield[@code = ('a', 'b', 'g', 'r', 't')], ' ')
    - datafield[@tag = '245']/subfield[@code = 'c']
    - datafield[@tag = ('250', '362')]/subfield[@code = 'a']
  work_type:
    first:
      - from: datafield[@tag = '655']/subfield[@code = 'a']
        functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
      - {from: "substring(leader, 7, 1)", table: kinds, otherwise: "", language: {value: en}}
  # A main entry without a role is the creator, and an added entry a contributor.
  creator:
    for_each: datafield[@tag = ('100', '110', '111', '700', '710', '711', '720')][not(subfield[@code = 't'])]
    from: string-join(subfield[@code = ('a', 'b', 'c', 'q')], ' ')
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
    uri: subfield[@code = ('0', '1')][starts-with(., 'http')][1]
    earliest: subfield[@code = 'd'][matches(., '^\d{3,4}-')][1]/substring-before(., '-')
    latest: subfield[@code = 'd'][matches(., '-\d{3,4}')][1]/replace(., '^.*-(\d{3,4}).*$', '$1')
    role:
      first:
        - {from: "subfield[@code = 'e'][1]", functions: [{trim: ".,"}], table: abbreviations}
        - {from: "tokenize(subfield[@code = '4'][1], '/')[last()]", table: relators, otherwise: ""}
        - {if: {from: "@tag", starts_with: "7"}, then: {value: contributor}}
  date: {from: "datafield[@tag = '264'][@ind2 = '0']/subfield[@code = 'c']", functions: [{trim: ".,"}]}
  material: datafield[@tag = '340']/subfield[@code = 'a']
  dimensions:
    from: datafield[@tag = '300']/string-join(subfield[@code = ('a', 'b', 'c', 'e')], ' ')
    functions: [{trim: "+:;"}]
  subject:
    for_each: datafield[@tag = ('600', '610', '611', '630', '650', '653')]
    from: string-join((string-join(subfield[@code = ('a', 'b', 'c', 'd', 'q', 't')], ' '), subfield[@code = ('v', 'x', 'y', 'z')])[. != ''], ' -- ')
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
    uri: subfield[@code = '0'][starts-with(., 'http')][1]
  repository: (datafield[@tag = '852']/subfield[@code = 'a'])[1]
  credit_line: datafield[@tag = '540']/subfield[@code = 'a']
  # A link with a second indicator of 2, or to a table of contents or a review, is not to the work.
  record_link: >-
    (datafield[@tag = '856'][@ind2 != '2']
    [not(subfield[@code = '3'][matches(., 'contents|inhalt|description|review|biograph|sample|cover|thumb', 'i')])]
    /subfield[@code = 'u'][not(matches(., '\.(jpe?g|png|gif|tiff?|webp|jp2|pdf|mp[34]|wav|ogg|webm)($|\?)', 'i'))])[1]
  image: >-
    datafield[@tag = '856'][@ind2 != '2']
    [not(subfield[@code = '3'][matches(., 'contents|inhalt|description|review|biograph|sample|cover|thumb', 'i')])]
    /subfield[@code = 'u'][matches(., '\.(jpe?g|png|gif|tiff?|webp|jp2|pdf|mp[34]|wav|ogg|webm)($|\?)', 'i')]
  thumbnail: (datafield[@tag = '856'][subfield[@code = '3'][matches(., 'cover|thumb', 'i')]]/subfield[@code = 'u'])[1]
  rights: datafield[@tag = ('540', '542')]/subfield[@code = ('a', 'f', 'u')][matches(., 'creativecommons\.org|rightsstatements\.org|^CC[ 0-]')]
  type: {from: "substring(leader, 7, 1)", table: media, otherwise: ""}
  # Old records run several codes together: engfre.
  object_language:
    from:
      - substring(controlfield[@tag = '008'][1], 36, 3)[matches(., '^[a-z]{3}$')]
      - datafield[@tag = '041']/subfield[@code = ('a', 'd')]/tokenize(replace(., '([a-z]{3})', '$1 '))
    distinct: yes
elements:
  workID:
    - controlfield[@tag = '001']
    - datafield[@tag = '020']/subfield[@code = 'a']/concat('ISBN ', tokenize(.)[1])
    - datafield[@tag = '022']/subfield[@code = 'a']/concat('ISSN ', tokenize(.)[1])
    - datafield[@tag = ('010', '024', '035')]/subfield[@code = 'a']
    - datafield[@tag = '852']/subfield[@code = ('h', 'j')]
  subjectSet/subject/subjectPlace:
    from: datafield[@tag = '651']/subfield[@code = 'a'] | datafield[@tag = '650']/subfield[@code = 'z']
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
  eventSet/event/periodName:
    from: datafield[@tag = '648']/subfield[@code = 'a'] | datafield[@tag = ('650', '651')]/subfield[@code = 'y']
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
  objectDescriptionSet:
    text: datafield[@tag = '561']/subfield[@code = 'a']
    attributes: {type: {value: provenance}}
  eventSet:
    - elements:
        event/eventType: {concept: {uri: "http://terminology.lido-schema.org/lido00228", label: Publication, language: en}}
        event/eventActor:
          from: datafield[@tag = '260' or (@tag = '264' and @ind2 = '1')]/subfield[@code = 'b'][not(matches(., 's\.\s?n\.|not identified', 'i'))]
          functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
        event/eventPlace:
          from: datafield[@tag = '260' or (@tag = '264' and @ind2 = '1')]/subfield[@code = 'a'][not(matches(., 's\.\s?l\.|not identified', 'i'))]
          functions: [{replace: {pattern: '[\[\]]', with: ""}}, {trim: ":;,"}]
        event/eventDate:
          first:
            - from: datafield[@tag = '260' or (@tag = '264' and @ind2 = '1')]/subfield[@code = 'c']
              functions: [{trim: ".,"}]
            - substring(controlfield[@tag = '008'][1], 8, 4)[matches(., '^\d{4}$')]
  relatedWorkSet:
    - for_each: datafield[@tag = ('440', '490', '773', '830')]
      elements:
        relatedWork/displayObject:
          from: string-join(subfield[@code = ('a', 't', 'v')], ' ')
          functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
        relatedWorkRelType: {value: is part of}
tables:
  # By the type of record, at position 6 of the leader.
  kinds: {
    a: text, t: manuscript, c: notated music, d: manuscript music, e: map, f: manuscript map,
    g: projected medium, i: sound recording, j: music recording, k: graphic, r: object}
  media: {a: TEXT, t: TEXT, c: TEXT, d: TEXT, e: IMAGE, f: IMAGE, g: VIDEO, i: SOUND, j: SOUND, k: IMAGE, r: IMAGE}
  abbreviations: {
    ed: editor, joint ed: editor, comp: editor, compiler: editor, tr: translator, ill: illustrator,
    illus: illustrator, pub: publisher, issuing body: publisher}
  relators: {
    aut: author, cre: creator, art: artist, pht: photographer, cmp: composer, ctg: cartographer, ill: illustrator,
    egr: engraver, etr: etcher, ltg: lithographer, scl: sculptor, arc: architect, dsr: designer, edt: editor,
    trl: translator, prt: printer, pbl: publisher, dte: dedicatee, rcp: recipient, fmo: former owner, own: owner,
    dnr: donor, dpc: depicted, ctb: contributor}
