<?xml version="1.0" encoding="UTF-8"?>
<!--
  The words by which the crosswalk recognises types and roles. LIDO fixes none, so every producer has its own.

  Write entries in lower case, with a space in place of punctuation, and | between them. For a URI, write its last
  step. A value is looked up whole, then word by word: so add only words that mean the same wherever they stand.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map" xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:dcterms="http://purl.org/dc/terms/" xmlns:edm="http://www.europeana.eu/schemas/edm/"
    xpath-default-namespace="http://www.lido-schema.org" exclude-result-prefixes="map">

  <xsl:variable name="punctuation" static="yes" select="'_-–/:;,.?!()[]''’'"/>
  <xsl:variable name="spaces" static="yes" select="replace($punctuation, '.', ' ')"/>
  <xsl:variable name="set" static="yes" select="function($words) {
      map:merge(tokenize($words, '\|') ! map:entry(normalize-space(), true())) }"/>
  <xsl:variable name="index" static="yes" select="function($lists) { map:merge(
      for $meaning in map:keys($lists) return tokenize($lists($meaning), '\|') ! map:entry(normalize-space(), $meaning),
      map {'duplicates': 'reject'}) }"/>

  <!-- lodgw fills these two in from vocabularies/lido-event-types.ttl: collections by label, and names by id. -->
  <xsl:param name="event-labels" static="yes" select="map {}"/>
  <xsl:param name="event-names" static="yes" select="map {}"/>
  <xsl:variable name="event-groups" static="yes" select="map:merge(map:keys($event-labels)
      ! map:entry(normalize-space(translate(lower-case(.), $punctuation, $spaces)), $event-labels(.)))"/>

  <!-- Roles and attribution qualifiers -->
  <xsl:variable name="roles" static="yes" select="$index(map {
    'trade': '
      artist | painter | sculptor | architect | engraver | etcher | draughtsman | draftsman | printmaker | lithographer |
      illustrator | photographer | designer | goldsmith | silversmith | potter | cabinetmaker | composer | writer | poet |
      cartographer | medallist | weaver | artists | painters | sculptors | architects | engravers | photographers |
      künstler | künstlerin | maler | malerin | bildhauer | bildhauerin | architekt | architektin | baumeister | stecher |
      kupferstecher | radierer | zeichner | zeichnerin | grafiker | fotograf | fotografin | goldschmied | stukkateur |
      gartenarchitekt | komponist | medailleur | graveur | artiste | peintre | sculpteur | architecte | dessinateur |
      photographe | orfèvre | compositeur | artista | pittore | scultore | architetto | incisore | fotografo | pintor |
      escultor | arquitecto | grabador | fotógrafo | kunstenaar | schilder | beeldhouwer | tekenaar | fotograaf |
      prentmaker | ontwerper | konstnär | målare | skulptör | arkitekt | gravör | formgivare | kunstner | taiteilija |
      valokuvaaja | suunnittelija | artysta | malarz | rzeźbiarz | malíř | sochař | pictor | festő | ζωγράφος | γλύπτης |
      καλλιτέχνης | φωτογράφος',
    'maker': '
      creator | maker | author | producer | manufacturer | cre | aut | pht | urheber | hersteller | autor | verfasser |
      entwerfer | créateur | auteur | fabricant | autore | creador | vervaardiger | tillverkare | författare | upphovsman |
      valmistaja | tekijä | kuvaaja | twórca | producător | alkotó | δημιουργός',
    'publisher': '
      publisher | publishers | pbl | verlag | verleger | herausgeber | éditeur | editore | editorial | uitgever | utgivare |
      förlag | forlag | kustantaja | julkaisija | wydawca | vydavatel | editură | kiadó | εκδότης',
    'helper': '
      contributor | collaborator | assistant | printer | editor | translator | restorer | patron | commissioner | client |
      sponsor | paymaster | issuer | dedicatee | recipient | addressee | ctb | prt | edt | trl | pat | mitarbeiter | drucker |
      druckerei | übersetzer | restaurator | auftraggeber | bauherr | münzherr | bauverwalter | empfänger | adressat |
      collaborateur | imprimeur | traducteur | commanditaire | stampatore | committente | impresor | colaborador | drukker |
      opdrachtgever | medarbetare | beställare | tryckare | tilaaja | comanditar | emitent',
    'owner': '
      owner | owners | donor | donors | lender | seller | vendor | buyer | dealer | collector | depositor | finder | user |
      own | fmo | dnr | besitzer | vorbesitzer | eigentümer | voreigentümer | stifter | schenker | leihgeber | verkäufer |
      käufer | händler | sammler | propriétaire | donateur | vendeur | collectionneur | proprietario | donatore |
      collezionista | propietario | donante | coleccionista | eigenaar | verzamelaar | ägare | donator | givare | säljare |
      ejer | eier | giver | omistaja | lahjoittaja | właściciel | darczyńca | dárce | doador | proprietar | δωρητής | κάτοχος',
    'depicted': '
      depicted | sitter | subject | portrayed | dpc | dargestellt | dargestellte | dargestellter | abgebildet |
      abgebildete | représenté | représentée | raffigurato | effigiato | retratado | afgebeeld | afgebeelde |
      geportretteerde | avbildad | avbildet | kuvattu',
    'attributed': '
      attributed | zugeschrieben | attribué | attribuito | atribuido | toegeschreven | tillskriven | attribuerad |
      tillskrivning | tilskrevet',
    'circle': '
      workshop | studio | school | circle | follower | followers | pupil | manner | style | imitator | werkstatt | schule |
      umkreis | umfeld | nachfolge | nachfolger | schüler | art des | in der art von | atelier | école | entourage | suiveur |
      manière | bottega | scuola | cerchia | ambito | seguace | maniera | taller | escuela | círculo | seguidor | omgeving |
      navolger | trant | ateljé | verkstad | skola | krets | efterföljare | hans art | hennes art | værksted | koulukunta |
      warsztat | szkoła | krąg | εργαστήριο',
    'model': '
      after | copy | nach | kopie | après | copie | copia | según | naar | efter | kopia | etter | kopi | mukaan | według',
    'former': '
      formerly | former | previously | rejected | früher | frühere | ehemals | ehemalige | abgeschrieben | anciennement |
      ancienne | autrefois | già | anteriormente | voorheen | vroeger | verworpen | tidigare | tidligere | aiemmin | dawniej'
  })"/>

  <!-- The first word of a name that names nobody -->
  <xsl:variable name="nobody" static="yes" select="$set('
      unknown | anonymous | anon | unidentified | unbekannt | unbekannter | unbekannte | anonym | inconnu | anonyme | ignoto |
      anonimo | sconosciuto | desconocido | anónimo | desconhecido | onbekend | onbekende | anoniem | okänd | ukendt | ukjent |
      tuntematon | nieznany | neznámý | anonim | necunoscut | ismeretlen | άγνωστος | ανώνυμος')"/>

  <!-- Types of an actor, and of an actor's dates and places -->
  <xsl:variable name="life-facts" static="yes" select="$index(map {
    'person': 'lido00163 | person | individual | personne | persona | persoon',
    'body': 'lido00413 | organisation | organization | corporation | corporate | institution | company | körperschaft',
    'birth': 'birth | birthdate | birthplace | placeofbirth | born | geburt | geburtsort | geburtsdatum | naissance',
    'death': 'death | deathdate | deathplace | placeofdeath | died | tod | sterbeort | sterbedatum | décès',
    'active': 'active | activity | activitydate | evidencedate | floruit | flourished | tätig | erwähnung | wirkungszeit'
  })"/>

  <xsl:variable name="preferences" static="yes" select="$index(map {
    'preferred': 'preferred | lido00169',
    'alternative': 'alternative | alternate | lido00170 | hidden | lido00426'
  })"/>

  <xsl:variable name="title-types" static="yes" select="$index(map {
    'alternative': 'alternative | alternate | alternativer | alternativ | alternativtitel | alternatif | alternativo |
      alternatieve | former | previous | other | variant | subtitle | früherer | untertitel | nebentitel | ancien |
      sous titre | sottotitolo | ondertitel | series'
  })"/>

  <xsl:variable name="classification-types" static="yes" select="$index(map {
    'edm:type': 'europeana type | edm type',
    'dc:language': 'language | sprache | langue | lingua | idioma | taal | språk | kieli',
    'dcterms:isPartOf': 'collection | sammlung | collezione | colección | collectie | samling | kokoelma | europeana project',
    'dc:subject': 'subject | keyword | theme | iconclass | iconography | universal classification | udc | ddc | ocm |
      taxonomy | taxonomie | schlagwort | thema | style | stil',
    'dcterms:medium': 'material',
    'dc:format': 'technique | technik'
  })"/>

  <xsl:variable name="description-types" static="yes" select="$index(map {
    'dcterms:provenance': 'provenance | provenienz | provenienssi | provenienza | procedencia | proveniens | herkomst',
    'dcterms:isReferencedBy': 'bibliography | literature | literatur | bibliographie | bibliografia'
  })"/>

  <xsl:variable name="material-types" static="yes" select="$index(map {
    'dcterms:medium': 'material | materials',
    'dc:format': 'lido00131 | technique | technik | tecnica | técnica | techniek | teknik | teknikk | tekniikka | technika'
  })"/>

  <xsl:variable name="repository-types" static="yes" select="$index(map {
    'former': 'lido00476 | lido01019 | former | previous | past | ehemalig | ehemaliger | früher | früherer | ancien |
      precedente | anterior | voormalig | tidigare'
  })"/>

  <xsl:variable name="work-relations" static="yes" select="$index(map {
    'dcterms:isPartOf': 'lido00574 | p46i forms part of | ispartof | part of | is part of | forms part of | belongs to |
      larger context | collection | teil von | ist teil von | gehört zu | sammlung | fait partie de | partie de | parte di |
      fa parte di | parte de | forma parte de | deel van | onderdeel van | is deel van | del av | ingår i | on osa |
      kokoelma | alakokoelma | erityiskokoelma | kuuluu kokoelmaan',
    'dcterms:hasPart': 'lido00573 | p46 is composed of | haspart | has part | has parts | consists of | larger context for |
      hat teil | besteht aus | a pour partie | comprend | comprende | tiene parte | heeft deel | bestaat uit | har del |
      består av',
    'dcterms:isReferencedBy': 'lido00617 | lido00998 | isreferencedby | is referenced by | documented in | is documented in |
      is depicted in | depicted in | published in | literature | bibliography | dokumentiert in | ist dokumentiert in |
      ist abgebildet in | literatur | bibliographie | bibliografia | literatuur | litteratur | kirjallisuus',
    'dcterms:references': 'references | refers to | verweist auf',
    'dcterms:isVersionOf': 'isversionof | version of | is version of | copy of | is copy of | copy after | replica of |
      kopie von | kopie nach | ist kopie von | copie de | copia di | copia de | kopie naar | kopia av',
    'dcterms:hasVersion': 'hasversion | has version | has copy | hat kopie',
    'dc:subject': 'depicts | stellt dar | représente | raffigura'
  })"/>

  <!-- Types of a resourceRepresentation. One that is not listed is 'plain'. -->
  <xsl:variable name="file-uses" static="yes" select="$index(map {
    'master': 'master | provided | lido00464 | lido00465 | lido00466 | lido00468 | lido00482',
    'large': 'large | original | full | high | highres | hires | zoom | zoomview',
    'medium': 'medium | low | lowres',
    'preview': 'thumb | thumbnail | preview | small | vorschau | vorschaubild | lido00451 | lido00452'
  })"/>

  <!-- Resource types, parts of media types, and file extensions -->
  <xsl:variable name="media-kinds" static="yes" select="$index(map {
    'IMAGE': 'lido00464 | lido00451 | mt002 | image | images | stillimage | picture | photo | photograph | bild | digitalbild |
      foto | fotografie | photographie | immagine | imagen | imagem | afbeelding | billede | bilde | kuva | obraz | imagine |
      kép | εικόνα | jpg | jpeg | png | gif | tif | tiff | webp | jp2 | bmp | svg',
    'TEXT': 'lido00482 | mt003 | text | texte | testo | texto | tekst | teksti | volltext | κείμενο | pdf | epub | txt | docx',
    'SOUND': 'lido00465 | lido00452 | mt001 | sound | audio | ton | tonaufnahme | son | suono | sonido | geluid | ljud | lyd |
      ääni | ήχος | mp3 | wav | flac | oga | ogg | m4a',
    'VIDEO': 'lido00466 | mt005 | video | vidéo | vídeo | movingimage | moving image | moving images | movie | βίντεο | mp4 |
      webm | ogv | mov | avi | mpg | mpeg | mkv',
    '3D': 'lido00468 | 3d | glb | gltf | stl | ply | usdz | model obj'
  })"/>

  <!-- Identifiers -->

  <xsl:variable name="nothing" static="yes" select="$set('
      n a | na | none | null | nil | undefined | unknown | unbekannt | onbekend | inconnu | x | xx | xxx | tbd | id')"/>

  <xsl:variable name="bare-addresses" static="yes" select="$set('
      http: | https: | aat | ulan | tgn | gnd | viaf | entity | wiki | iconclass.org | sws.geonames.org | www.geonames.org |
      0 | null | None | undefined')"/>

  <!-- Types of identifier that name no register -->
  <xsl:variable name="plain-id-types" static="yes" select="$set('
      local | lokal | local identifier | uri | url | iri | lido00099 | lido00100 | lido00510')"/>

  <xsl:variable name="authorities" static="yes" select="map {
    'aat': map {'before': 'http://vocab.getty.edu/aat/', 'pattern': '^300[0-9]{6}$'},
    'ulan': map {'before': 'http://vocab.getty.edu/ulan/', 'pattern': '^500[0-9]{6}$'},
    'tgn': map {'before': 'http://vocab.getty.edu/tgn/', 'pattern': '^[0-9]{7}$'},
    'gnd': map {'before': 'https://d-nb.info/gnd/', 'pattern': '^[0-9]{6,9}-?[0-9X]$'},
    'viaf': map {'before': 'http://viaf.org/viaf/', 'pattern': '^[0-9]+$'},
    'wikidata': map {'before': 'http://www.wikidata.org/entity/', 'pattern': '^Q[0-9]+$'},
    'geonames': map {'before': 'https://sws.geonames.org/', 'pattern': '^[0-9]+$', 'after': '/'},
    'iconclass': map {'before': 'http://iconclass.org/', 'pattern': '^[0-9][0-9A-Z]*$'}
  }"/>
</xsl:stylesheet>
