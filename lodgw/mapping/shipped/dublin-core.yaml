description: Simple and qualified Dublin Core, and ESE, which adds Europeana's elements to them.
# A name without a prefix matches in any namespace, so .//title is dc:title and dcterms:title alike.
target: lido
fields:
  title: .//title
  alternative_title: .//alternative
  description: [.//description, .//abstract, .//tableOfContents]
  work_type: .//type[not(self::ese:type or self::edm:type)]
  creator: .//creator
  date: .//created
  material: .//medium
  technique: .//format
  dimensions: .//extent
  subject: [.//subject, .//coverage]
  credit_line: [".//(dc:rights | dcterms:rights)[not(matches(., '^\\s*https?://\\S+\\s*$'))]", .//rightsHolder]
  record_link:
    first:
      - .//isShownAt
      - (.//identifier[not(parent::header)][matches(., '^\s*https?://')][not(matches(., '\.(jpe?g|png|gif|tiff?|webp|jp2|pdf|mp[34]|wav|ogg|webm)($|\?)', 'i'))])[1]
  image:
    first:
      - [.//isShownBy, .//hasView]
      - .//identifier[matches(., '^\s*https?://')][matches(., '\.(jpe?g|png|gif|tiff?|webp|jp2|pdf|mp[34]|wav|ogg|webm)($|\?)', 'i')]
  thumbnail: (.//(ese:object | edm:object | edm:preview))[1]
  rights:
    first:
      - .//(ese:rights | edm:rights)
      - .//license
      - .//rights[matches(., 'creativecommons\.org|rightsstatements\.org|europeana\.eu/rights|^\s*(CC[ 0-]|(this \w+ is in the )?public domain)', 'i')]
    functions:
      - replace: {pattern: '^(?:this \w+ is in the )?(public domain)(\.|\. .*)?$', with: $1, ignore_case: yes}
  type:
    first:
      - .//(ese:type | edm:type)
      - from: {from: .//type, functions: [{split: {on: /, pick: last}}, {case: lower}], table: media, otherwise: ""}
      - from: {from: .//format, functions: [{case: lower}], table: media, otherwise: ""}
  data_provider: {first: [.//dataProvider, .//dataprovider]}
  object_language: .//language[not(self::ese:language)]
elements:
  workID: .//identifier[not(parent::header)]
  subjectSet/subject/subjectPlace: .//spatial
  eventSet/event/periodName: .//temporal
  objectDescriptionSet: {text: .//provenance, attributes: {type: {value: provenance}}}
  recordSource: {text: ".//(ese:provider | edm:provider)", attributes: {type: {value: "europeana:provider"}}}
  eventSet:
    - elements:
        event/eventType: {concept: {uri: "http://terminology.lido-schema.org/lido00228", label: Publication, language: en}}
        event/eventActor: .//publisher
        event/eventDate: .//issued
    # Dublin Core does not say what happened at a plain date, or what a contributor did.
    - elements:
        event/eventType: {concept: {uri: "http://terminology.lido-schema.org/lido00003"}}
        event/eventActor: .//contributor
    - for_each: .//(dc:date | dcterms:date)
      elements:
        event/eventType: {concept: {uri: "http://terminology.lido-schema.org/lido00003"}}
        event/eventDate: .
  relatedWorkSet:
    - for_each: .//isPartOf
      elements:
        relatedWork/displayObject: .[not(matches(., '^\s*https?://'))]
        relatedWork/object/objectWebResource: .[matches(., '^\s*https?://')]
        relatedWorkRelType: {value: is part of}
    - for_each: .//hasPart
      elements:
        relatedWork/displayObject: .[not(matches(., '^\s*https?://'))]
        relatedWork/object/objectWebResource: .[matches(., '^\s*https?://')]
        relatedWorkRelType: {value: has part}
    - for_each: .//isReferencedBy
      elements:
        relatedWork/displayObject: .[not(matches(., '^\s*https?://'))]
        relatedWork/object/objectWebResource: .[matches(., '^\s*https?://')]
        relatedWorkRelType: {value: is referenced by}
    - for_each: .//references
      elements:
        relatedWork/displayObject: .[not(matches(., '^\s*https?://'))]
        relatedWork/object/objectWebResource: .[matches(., '^\s*https?://')]
        relatedWorkRelType: {value: references}
    - for_each: .//isVersionOf
      elements:
        relatedWork/displayObject: .[not(matches(., '^\s*https?://'))]
        relatedWork/object/objectWebResource: .[matches(., '^\s*https?://')]
        relatedWorkRelType: {value: is version of}
    - for_each: .//hasVersion
      elements:
        relatedWork/displayObject: .[not(matches(., '^\s*https?://'))]
        relatedWork/object/objectWebResource: .[matches(., '^\s*https?://')]
        relatedWorkRelType: {value: has version}
    - for_each: .//source
      elements:
        relatedWork/displayObject: .[not(matches(., '^\s*https?://'))]
        relatedWork/object/objectWebResource: .[matches(., '^\s*https?://')]
        relatedWorkRelType: {value: source}
    - for_each: .//(relation | isFormatOf | hasFormat | replaces | isReplacedBy | requires | isRequiredBy)
      elements:
        relatedWork/displayObject: .[not(matches(., '^\s*https?://'))]
        relatedWork/object/objectWebResource: .[matches(., '^\s*https?://')]
tables:
  # The DCMI types, those of research repositories, and common media types.
  media: {
    image: IMAGE, stillimage: IMAGE, still image: IMAGE, image/jpeg: IMAGE, image/png: IMAGE, image/tiff: IMAGE,
    text: TEXT, article: TEXT, book: TEXT, bookpart: TEXT, thesis: TEXT, doctoralthesis: TEXT, masterthesis: TEXT,
    report: TEXT, preprint: TEXT, workingpaper: TEXT, application/pdf: TEXT, sound: SOUND, audio: SOUND,
    audio/mpeg: SOUND, movingimage: VIDEO, moving image: VIDEO, video: VIDEO, video/mp4: VIDEO, 3d: 3D}
