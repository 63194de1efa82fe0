description: MODS, alone or inside METS, where the first description is that of the whole work.
# The pattern that recurs takes off the punctuation between ISBD areas. The point after an initial stays.
target: lido
fields:
  title:
    for_each: descendant-or-self::mods[1]/titleInfo[not(@type = ('alternative', 'abbreviated', 'uniform'))]
    from: >-
      string-join((string-join((nonSort, title) ! normalize-space(.), if (matches(string(nonSort[1]), "['’]$")) then '' else ' '),
      (subTitle, partNumber, partName) ! normalize-space(.))[. != ''] ! replace(., '\s*[:;/]$', ''), ' : ')
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
    language: (@xml:lang, @lang, title/@xml:lang)[1]
  alternative_title:
    from: descendant-or-self::mods[1]/titleInfo[@type = ('alternative', 'abbreviated', 'uniform')]/title
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
  description:
    for_each: descendant-or-self::mods[1]
    from: [(abstract), (tableOfContents), "note[not(@type = 'ownership')]", physicalDescription/note, originInfo/edition]
  work_type:
    for_each: descendant-or-self::mods[1]
    first: [(genre), (typeOfResource), "$item/structMap[@TYPE = 'LOGICAL']/div/@TYPE"]
  creator:
    for_each: descendant-or-self::mods[1]/name
    first:
      - string-join((namePart[@type = 'family'], namePart[not(@type)], namePart[@type = 'given']) ! replace(., '[\s,]+$', ''), ', ')
      - (displayForm)
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
    uri: (@valueURI, nameIdentifier[starts-with(., 'http')])[1]
    earliest: namePart[@type = 'date'][matches(., '^\s*\d{3,4}-')][1]/substring-before(., '-')
    latest: namePart[@type = 'date'][matches(., '-\d{3,4}')][1]/replace(., '^.*-(\d{3,4}).*$', '$1', 's')
    role:
      first:
        - {from: "(role/roleTerm[not(@type = 'code')])[1]", functions: [{trim: ".,"}, {case: lower}], table: {issuing body: publisher}}
        - {from: "(role/roleTerm)[1]", table: relators, otherwise: contributor}
  date:
    for_each: descendant-or-self::mods[1]
    first: ["originInfo/dateCreated[not(@point)]", "string-join(originInfo/dateCreated, '–')"]
  technique: descendant-or-self::mods[1]/physicalDescription/form
  dimensions: descendant-or-self::mods[1]/physicalDescription/extent
  subject:
    for_each: descendant-or-self::mods[1]/subject/(topic | name | titleInfo | occupation | genre)
    from: if (*) then string-join((namePart, title) ! replace(., '[\s,]+$', ''), ', ') else .
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
    uri: (@valueURI, parent::*[count(*) = 1]/@valueURI)[1]
  repository: (descendant-or-self::mods[1]/location/physicalLocation)[1]
  credit_line: descendant-or-self::mods[1]/accessCondition[not(matches(., '^\s*https?://\S+\s*$'))]
  record_link:
    first:
      - (descendant-or-self::mods[1]/location/url[@access = 'object in context'])[1]
      - (amdSec//presentation)[1]
      - (descendant-or-self::mods[1]/location/url[not(@access = ('preview', 'raw object'))])[1]
      - (descendant-or-self::mods[1]/identifier[@type = ('uri', 'url', 'purl', 'hdl', 'doi')][starts-with(., 'http')])[1]
  # Of the sizes that a METS file offers for its pages, the one meant for display.
  image:
    first:
      - descendant-or-self::mods[1]/location/url[@access = 'raw object']
      - fileSec//fileGrp[upper-case(@USE) = 'DEFAULT']/file/FLocat/@xlink:href[starts-with(., 'http')]
      - (fileSec//fileGrp[not(matches(@USE, 'thumb|fulltext|alto|ocr', 'i'))][file/FLocat/@xlink:href[starts-with(., 'http')]])[1]/file/FLocat/@xlink:href
  thumbnail:
    first:
      - (descendant-or-self::mods[1]/location/url[@access = 'preview'])[1]
      - (fileSec//fileGrp[matches(@USE, 'thumb', 'i')]/file/FLocat/@xlink:href)[1]
  rights:
    from: >-
      (descendant-or-self::mods[1]/accessCondition/(@xlink:href, @valueURI, .), amdSec//license)
      [matches(., 'creativecommons\.org|rightsstatements\.org|^\s*(CC[ 0-]|(this \w+ is in the )?public domain)', 'i')]
    functions:
      - replace: {pattern: '^(?:this \w+ is in the )?(public domain)(\.|\. .*)?$', with: $1, ignore_case: yes}
  type: {from: "descendant-or-self::mods[1]/typeOfResource[1]", functions: [{case: lower}], table: media, otherwise: ""}
  data_provider: (amdSec//rights/owner)[1]
  object_language: descendant-or-self::mods[1]/language/(languageTerm[@type = 'code'], languageTerm)[1]
elements:
  workID: descendant-or-self::mods[1]/(identifier[not(@invalid)] | recordInfo/recordIdentifier | location/shelfLocator)
  subjectSet/subject/subjectPlace:
    from: descendant-or-self::mods[1]/subject/(geographic | hierarchicalGeographic/*)
    functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
  eventSet/event/periodName: descendant-or-self::mods[1]/subject/temporal
  objectDescriptionSet:
    text: descendant-or-self::mods[1]/note[@type = 'ownership']
    attributes: {type: {value: provenance}}
  eventSet:
    - for_each: descendant-or-self::mods[1]/originInfo[not(@eventType = 'digitization' or edition = '[Electronic ed.]')]
      elements:
        event/eventType: {concept: {uri: "http://terminology.lido-schema.org/lido00228", label: Publication, language: en}}
        event/eventActor:
          from: (publisher | agent/namePart)
          functions: [{replace: {pattern: '[\s/:;,=]+$|(\p{Ll}{2}|\d|[)\]])\.[\s/:;,=]*$', with: $1}}]
        event/eventPlace:
          from: place/placeTerm[not(@type = 'code')]
          functions: [{replace: {pattern: '[\[\]]', with: ""}}, {trim: ":;,"}]
        event/eventDate:
          first: ["dateIssued[not(@point)]", "string-join(dateIssued, '–')", (copyrightDate)]
          functions: [{trim: ".,"}]
  relatedWorkSet:
    - for_each: descendant-or-self::mods[1]/relatedItem[@type = ('host', 'series')]
      elements:
        relatedWork/displayObject: titleInfo[1]/title
        relatedWorkRelType: {value: is part of}
    - for_each: descendant-or-self::mods[1]/relatedItem[@type = 'constituent']
      elements:
        relatedWork/displayObject: titleInfo[1]/title
        relatedWorkRelType: {value: has part}
    - for_each: descendant-or-self::mods[1]/relatedItem[not(@type = ('host', 'series', 'constituent'))]
      elements:
        relatedWork/displayObject: titleInfo[1]/title
tables:
  media: {
    text: TEXT, notated music: TEXT, manuscript: TEXT, cartographic: IMAGE, still image: IMAGE,
    three dimensional object: IMAGE, moving image: VIDEO, sound recording: SOUND, sound recording-musical: SOUND,
    sound recording-nonmusical: SOUND}
  relators: {
    aut: author, cre: creator, art: artist, pht: photographer, cmp: composer, ctg: cartographer, ill: illustrator,
    egr: engraver, etr: etcher, ltg: lithographer, scl: sculptor, arc: architect, dsr: designer, edt: editor,
    trl: translator, prt: printer, pbl: publisher, dte: dedicatee, rcp: recipient, fmo: former owner, own: owner,
    dnr: donor, dpc: depicted, ctb: contributor}
