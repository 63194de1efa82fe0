description: UNIMARC bibliographic records.
# UNIMARC leaves out ISBD's punctuation, but marks the words that do not sort: <<The >>, or control characters.
target: lido
filters:
  - drop: {from: "substring(leader, 6, 1)", equals: d}
fields:
  title:
    from: "string-join(datafield[@tag = '200']/subfield[@code = ('a', 'e', 'h', 'i')], ' : ')"
    functions: [{replace: {pattern: '<<|>>|\p{Cc}', with: ""}}, {trim: "/:;,="}]
  alternative_title:
    from: datafield[@tag = '200']/subfield[@code = 'd'] | datafield[@tag = ('500', '510', '512', '517', '530', '532', '541')]/subfield[@code = 'a']
    functions: [{replace: {pattern: '<<|>>|\p{Cc}', with: ""}}, {trim: "/:;,="}]
  description:
    - datafield[@tag = ('330', '300', '305', '307', '316', '320', '326', '327', '328')]/subfield[@code = 'a']
    - string-join(datafield[@tag = '200']/subfield[@code = ('f', 'g')], ' ; ')
    - datafield[@tag = ('205', '207')]/subfield[@code = 'a']
  work_type:
    first:
      - datafield[@tag = '608']/subfield[@code = 'a']
      - {from: "substring(leader, 7, 1)", table: kinds, otherwise: "", language: {value: en}}
  # 702, 712 and 722 are for secondary responsibility.
  creator:
    for_each: datafield[@tag = ('700', '701', '702', '710', '711', '712', '720', '721', '722')]
    from: string-join(subfield[@code = ('a', 'b')]/replace(., '[\s,]+$|<<|>>|\p{Cc}', ''), ', ')
    earliest: subfield[@code = 'f'][matches(., '^\(?\d{3,4}-')][1]/replace(., '^\(?(\d+).*$', '$1')
    latest: subfield[@code = 'f'][matches(., '-\d{3,4}')][1]/replace(., '^.*-(\d{3,4}).*$', '$1')
    role:
      first:
        - {from: "subfield[@code = '4'][1]", table: relators, otherwise: ""}
        - {if: {from: "@tag", ends_with: "2"}, then: {value: contributor}}
  dimensions: datafield[@tag = '215']/string-join(subfield[@code = ('a', 'c', 'd', 'e')]/replace(., '[\s:;+]+$', ''), ' ; ')
  subject:
    - datafield[@tag = ('600', '601', '602', '604', '605', '606')]/string-join((string-join(subfield[@code = ('a', 'b')], ', '), subfield[@code = ('j', 'x', 'y', 'z')]), ' -- ')
    - datafield[@tag = '610']/subfield[@code = 'a']
  record_link: (datafield[@tag = '856'][@ind2 != '2']/subfield[@code = 'u'][not(matches(., '\.(jpe?g|png|gif|tiff?|webp|jp2|pdf|mp[34]|wav|ogg|webm)($|\?)', 'i'))])[1]
  image: datafield[@tag = '856'][@ind2 != '2']/subfield[@code = 'u'][matches(., '\.(jpe?g|png|gif|tiff?|webp|jp2|pdf|mp[34]|wav|ogg|webm)($|\?)', 'i')]
  rights: datafield[@tag = '371']/subfield[matches(., 'creativecommons\.org|rightsstatements\.org|^CC[ 0-]')]
  type: {from: "substring(leader, 7, 1)", table: media, otherwise: ""}
  object_language: datafield[@tag = '101']/subfield[@code = 'a']
elements:
  workID:
    - controlfield[@tag = '001']
    - datafield[@tag = '010']/subfield[@code = 'a']/concat('ISBN ', .)
    - datafield[@tag = '011']/subfield[@code = 'a']/concat('ISSN ', .)
  subjectSet/subject/subjectPlace: datafield[@tag = '607']/subfield[@code = 'a'] | datafield[@tag = '606']/subfield[@code = 'y']
  eventSet/event/periodName: datafield[@tag = ('606', '607')]/subfield[@code = 'z']
  objectDescriptionSet:
    text: datafield[@tag = '317']/subfield[@code = 'a']
    attributes: {type: {value: provenance}}
  eventSet:
    - elements:
        event/eventType: {concept: {uri: "http://terminology.lido-schema.org/lido00228", label: Publication, language: en}}
        event/eventActor:
          from: datafield[@tag = ('210', '214')]/subfield[@code = 'c'][not(matches(., 's\.\s?n\.', 'i'))]
          functions: [{trim: ":;,"}]
        event/eventPlace:
          from: datafield[@tag = ('210', '214')]/subfield[@code = 'a'][not(matches(., 's\.\s?l\.', 'i'))]
          functions: [{replace: {pattern: '[\[\]]', with: ""}}, {trim: ":;,"}]
        event/eventDate:
          first:
            - {from: "datafield[@tag = ('210', '214')]/subfield[@code = 'd']", functions: [{trim: ".,"}]}
            - substring((datafield[@tag = '100']/subfield[@code = 'a'])[1], 10, 4)[matches(., '^\d{4}$')]
  relatedWorkSet:
    - for_each: datafield[@tag = ('225', '410', '461', '463')]
      elements:
        relatedWork/displayObject: "string-join(subfield[@code = ('a', 't', 'v')], ' ; ')"
        relatedWorkRelType: {value: is part of}
tables:
  # By the type of record, at position 6 of the leader.
  kinds: {
    a: text, b: manuscript, c: notated music, d: manuscript music, e: map, f: manuscript map,
    g: projected medium, i: sound recording, j: music recording, k: graphic, r: object}
  media: {a: TEXT, b: TEXT, c: TEXT, d: TEXT, e: IMAGE, f: IMAGE, g: VIDEO, i: SOUND, j: SOUND, k: IMAGE, r: IMAGE}
  relators: {
    "070": author, "040": artist, "600": photographer, "230": composer, "180": cartographer, "440": illustrator,
    "350": engraver, "705": sculptor, "340": editor, "730": translator, "610": printer, "650": publisher,
    "280": dedicatee, "390": former owner, "320": donor}
