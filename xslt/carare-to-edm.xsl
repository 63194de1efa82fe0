<?xml version="1.0" encoding="UTF-8"?>
<!--
  CARARE 2.0 to EDM. The input is one carare element; docs/formats.md gives the rules as a table.

  The heritage asset is the object, and its digital resources are its views. In a record without an asset, the first
  digital resource is the object. Links, language tags and rights stay as the record has them: lodgw repairs and
  reports them afterwards, and replaces #object and #aggregation by the installation's URIs.

  It includes no other stylesheet, so that it can be downloaded, changed and uploaded as a mapping.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:lodgw:crosswalk"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:dcterms="http://purl.org/dc/terms/" xmlns:edm="http://www.europeana.eu/schemas/edm/"
    xmlns:ore="http://www.openarchives.org/ore/terms/" xmlns:rdaGr2="http://rdvocab.info/ElementsGr2/"
    xmlns:skos="http://www.w3.org/2004/02/skos/core#" xmlns:wgs84_pos="http://www.w3.org/2003/01/geo/wgs84_pos#"
    xpath-default-namespace="http://www.carare.eu/carareSchema" exclude-result-prefixes="xs f">

  <xsl:output method="xml" encoding="UTF-8"/>

  <xsl:variable name="collections" select="/carare/collectionInformation"/>
  <xsl:variable name="resources" select="/carare/digitalResource"/>
  <xsl:variable name="object" select="(/carare/heritageAssetIdentification, $resources)[1]"/>
  <xsl:variable name="files" select="$resources[normalize-space(link)]"/>
  <xsl:variable name="main" select="($files, $resources)[1]"/>

  <!-- CARARE names licences without a version. The dataset's default, or the record's licence, must tell it. -->
  <xsl:variable name="statements" select="map {
      'PDM': 'http://creativecommons.org/publicdomain/mark/1.0/',
      'CC0': 'http://creativecommons.org/publicdomain/zero/1.0/',
      'NoC-NC': 'http://rightsstatements.org/vocab/NoC-NC/1.0/',
      'NoC-OKLR': 'http://rightsstatements.org/vocab/NoC-OKLR/1.0/',
      'InC': 'http://rightsstatements.org/vocab/InC/1.0/',
      'InC-EDU': 'http://rightsstatements.org/vocab/InC-EDU/1.0/',
      'InC-EU-OW': 'http://rightsstatements.org/vocab/InC-OW-EU/1.0/',
      'CNE': 'http://rightsstatements.org/vocab/CNE/1.0/'}"/>
  <xsl:variable name="media-types" select="map {
      'text': 'TEXT', 'image': 'IMAGE', 'sound': 'SOUND', 'movie': 'VIDEO', '3d': '3D'}"/>

  <xsl:template match="/">
    <xsl:variable name="nested" as="element()*">
      <edm:ProvidedCHO rdf:about="#object"><xsl:apply-templates select="$object"/></edm:ProvidedCHO>
      <ore:Aggregation rdf:about="#aggregation">
        <edm:aggregatedCHO rdf:resource="#object"/>
        <xsl:call-template name="aggregation"/>
      </ore:Aggregation>
    </xsl:variable>
    <rdf:RDF>
      <xsl:for-each-group select="$nested/descendant-or-self::*[@rdf:about]" group-by="string(@rdf:about)">
        <xsl:copy>
          <xsl:copy-of select="@rdf:about"/>
          <xsl:for-each-group select="*" group-by="concat(name(), ' ', @xml:lang, ' ', @rdf:resource, */@rdf:about, text())">
            <xsl:copy>
              <xsl:copy-of select="@*"/>
              <xsl:for-each select="*/@rdf:about"><xsl:attribute name="rdf:resource" select="."/></xsl:for-each>
              <xsl:copy-of select="text()"/>
            </xsl:copy>
          </xsl:for-each-group>
        </xsl:copy>
      </xsl:for-each-group>
    </rdf:RDF>
  </xsl:template>

  <!-- The object -->

  <xsl:template match="heritageAssetIdentification | digitalResource">
    <xsl:variable name="craft" select="characters/craft"/>
    <xsl:variable name="journey" select="$craft/lastJourneyDetails"/>
    <xsl:call-template name="titles"/>
    <xsl:sequence select="
        f:texts('dc:description', (description, note, characters/inscriptions, $journey/(mannerOfLoss, cargo))),
        f:texts('dc:identifier', (recordInformation/id, appellation/id) ! string()),
        f:texts('dc:type', (generalType, type)),
        f:concepts('dc:subject', (characters/heritageAssetType, $craft/(constructionMethod, propulsion),
            designations/protectionType, $collections/keywords)),
        f:texts('dc:language', (if (self::digitalResource) then language else ($main/language, recordInformation/language)) ! string()),
        f:texts('dc:format', (format, formatDetails)),
        f:texts('dcterms:medium', characters/materials),
        f:texts('dcterms:extent', (extent, characters/dimensions ! f:measurement(.))),
        f:texts('dcterms:provenance', provenance),
        f:texts('dc:publisher', publicationStatement/publisher),
        f:texts('dcterms:issued', publicationStatement/date),
        f:texts('dcterms:created', created),
        f:texts('dc:source', recordInformation/source),
        f:texts('dc:rights', f:credits(rights)),
        f:texts('edm:currentLocation', repositoryLocation[1]),
        f:texts('dcterms:spatial', ($craft/(placeOfRegistration, nationality), $journey/(departure, destination))),
        f:texts('dc:date', ($journey/(dateOfLoss, displayDate), characters/temporal/scientificDate)),
        f:texts('dcterms:temporal', characters/temporal/periodName),
        f:texts('dcterms:references', references ! string-join((actors/name, appellation/name[1]) ! normalize-space()[.], ', ')),
        f:related('dcterms:references', references/link),
        f:related('dcterms:isPartOf', (isPartOf, $collections/(title[f:is-preferred(.)], title)[1])),
        f:related('dcterms:hasPart', hasPart),
        f:related('dcterms:isVersionOf', (isReplicaOf, isDerivativeOf)),
        f:related('dcterms:hasVersion', hasDerivative),
        f:related('dcterms:replaces', isSuccessorOf),
        f:related('dc:relation', (dcRelation, isRepresentationOf[not(f:is-link(.))])),
        f:links('edm:isSuccessorOf', isSuccessorOf[f:is-link(.)]),
        f:links('edm:isDerivativeOf', isDerivativeOf[f:is-link(.)]),
        f:links('edm:isRepresentationOf', isRepresentationOf[f:is-link(.)][1]),
        f:links('edm:isNextInSequence', nextInSequence[f:is-link(.)])"/>
    <xsl:apply-templates select="actors, spatial, characters/temporal"/>
    <!-- The type is that of the file shown. A monument known by its description alone is a text. -->
    <xsl:sequence select="f:texts('edm:type', (
        ($main/type, generalType) ! $media-types(lower-case(normalize-space())), 'TEXT'[empty($resources)])[1])"/>
  </xsl:template>

  <!-- The preferred name in each language is the title, or else the first. -->
  <xsl:template name="titles">
    <xsl:for-each-group select="appellation/name[normalize-space()]" group-by="lower-case(@lang)">
      <xsl:variable name="title" select="(current-group()[f:is-preferred(.)], .)[1]"/>
      <xsl:sequence select="f:texts('dc:title', $title), f:texts('dcterms:alternative', current-group()[. != $title])"/>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:function name="f:measurement" as="xs:string?">
    <xsl:param name="dimensions" as="element()"/>
    <xsl:sequence select="$dimensions[value[normalize-space()]] ! normalize-space(string-join((
        measurementType[normalize-space()] ! (. || ':'), string-join(value, ' × '), units[1],
        extent[normalize-space()] ! ('(' || . || ')')), ' '))"/>
  </xsl:function>

  <xsl:template match="actors">
    <xsl:variable name="roles" select="lower-case(string-join(roles, ' '))"/>
    <xsl:variable name="property" select="
        if (matches($roles, 'creat|author|architect|artist|builder|maker|photograph|design|sculptor|painter')) then 'dc:creator'
        else if (contains($roles, 'publish')) then 'dc:publisher' else 'dc:contributor'"/>
    <xsl:choose>
      <xsl:when test="name[normalize-space()] and (id[f:is-link(.)] or vitalDates/(dateOfBirth, dateOfDeath)[normalize-space()])">
        <xsl:element name="{$property}">
          <edm:Agent rdf:about="{(id[f:is-link(.)] ! normalize-space(), f:fragment('agent', .))[1]}">
            <xsl:sequence select="f:labels(name),
                f:texts('rdaGr2:dateOfBirth', (vitalDates/dateOfBirth)[1] ! string()),
                f:texts('rdaGr2:dateOfDeath', (vitalDates/dateOfDeath)[1] ! string()),
                f:texts('rdaGr2:placeOfBirth', placeOfBirth[1]), f:texts('rdaGr2:placeOfDeath', placeOfDeath[1]),
                f:texts('rdaGr2:biographicalInformation', bibliographicalNote)"/>
          </edm:Agent>
        </xsl:element>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="f:texts($property, name)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="temporal">
    <xsl:variable name="spans" select="timeSpan[(startDate, endDate)[normalize-space()]]"/>
    <xsl:sequence select="f:texts('dc:date', displayDate[count($spans) != 1])"/>
    <xsl:for-each select="$spans">
      <xsl:variable name="ends" select="(startDate[1], endDate[1]) ! normalize-space()[.]"/>
      <xsl:variable name="labels" select="../displayDate[normalize-space()][count($spans) = 1]"/>
      <dc:date>
        <edm:TimeSpan rdf:about="{f:fragment('time', .)}">
          <xsl:sequence select="
              if ($labels) then f:labels($labels) else f:texts('skos:prefLabel', string-join(distinct-values($ends), ' – ')),
              f:texts('edm:begin', startDate[1]), f:texts('edm:end', endDate[1])"/>
        </edm:TimeSpan>
      </dc:date>
    </xsl:for-each>
  </xsl:template>

  <!-- A point is used only in WGS 84, where x is the longitude. One on a national grid stays a text. -->
  <xsl:template match="spatial">
    <xsl:variable name="names" select="locationSet/namedLocation[normalize-space()]"/>
    <xsl:variable name="system" select="normalize-space(geometry/spatialReferenceSystem)"/>
    <xsl:variable name="stated" select="geometry/quickpoint[normalize-space(x) and normalize-space(y)]"/>
    <xsl:variable name="point" select="$stated[matches($system, 'wgs\W*84|4326|crs84', 'i')]"/>
    <xsl:choose>
      <xsl:when test="$point">
        <dcterms:spatial>
          <edm:Place rdf:about="{($names/@termUID[f:is-link(.)], f:fragment('place', .))[1]}">
            <xsl:sequence select="f:labels(($names[f:is-preferred(.)], $names[not(f:is-preferred(.))])),
                f:texts('wgs84_pos:lat', $point/y), f:texts('wgs84_pos:long', $point/x), f:texts('wgs84_pos:alt', $point/z)"/>
          </edm:Place>
        </dcterms:spatial>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:texts('dcterms:spatial', ($names, $stated ! concat($system, ' ', x, ', ', y))),
            f:links('dcterms:spatial', $names/@termUID[f:is-link(.)])"/>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:sequence select="f:texts('dcterms:spatial', locationSet/(
        address ! string-join(* ! normalize-space()[.], ', '), geopoliticalArea ! string(), historicalName ! string()))"/>
  </xsl:template>

  <!-- Links and rights -->

  <xsl:template name="aggregation">
    <xsl:sequence select="
        f:texts('edm:dataProvider', ($object/recordInformation/source, $collections/source)[normalize-space()][1]),
        f:links('edm:isShownAt', ($main/isShownAt, $resources/isShownAt,
            $object/(recordInformation/id, appellation/id)[f:is-link(.)])[normalize-space()][1]),
        f:links('edm:object', ($main/object, $resources/object)[normalize-space()][1]),
        f:texts('dc:rights', $main/rights/copyrightCreditLine),
        ($main/rights, $object/rights, $collections/rights) ! f:statement(.) => head()"/>
    <xsl:for-each select="$files">
      <xsl:element name="{if (position() = 1) then 'edm:isShownBy' else 'edm:hasView'}">
        <edm:WebResource rdf:about="{normalize-space(link)}">
          <xsl:sequence select="
              f:texts('dc:description', (appellation/name, description)[not(current() is $object)]),
              f:texts('dc:creator', actors[matches(string-join(roles), 'creat|author|photograph', 'i')]/name),
              f:texts('dc:format', format), f:texts('dcterms:extent', extent), f:texts('dcterms:created', created),
              f:texts('dc:rights', f:credits(rights)), rights ! f:statement(.)"/>
        </edm:WebResource>
      </xsl:element>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="f:credits" as="element()*">
    <xsl:param name="rights" as="element()?"/>
    <xsl:sequence select="$rights/(copyrightCreditLine, accessRights, reproductionRights, licence[not(f:is-link(.))])"/>
  </xsl:function>

  <xsl:function name="f:statement" as="element()?">
    <xsl:param name="rights" as="element()"/>
    <xsl:variable name="named" select="normalize-space($rights/europeanaRights)"/>
    <xsl:variable name="code" select="replace($named, '^.*\(([^()]+)\)$', '$1')"/>
    <xsl:variable name="licence" select="$rights/licence[matches(., 'creativecommons\.org|rightsstatements\.org|^\s*CC[ 0-]')]"/>
    <xsl:sequence select="f:related('edm:rights', (
        $statements($code), $licence ! string(), ('CC ' || $code)[starts-with($code, 'BY')], $named[.])[1])"/>
  </xsl:function>

  <!-- Values -->

  <xsl:function name="f:texts" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="values" as="item()*"/>
    <xsl:for-each select="$values[normalize-space(.)]">
      <xsl:element name="{$property}">
        <xsl:for-each select=".[. instance of element()]/@lang[normalize-space()]">
          <xsl:attribute name="xml:lang" select="."/>
        </xsl:for-each>
        <xsl:value-of select="if ($property = 'dc:description') then . else normalize-space(.)"/>
      </xsl:element>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:links" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="values" as="item()*"/>
    <xsl:for-each select="$values">
      <xsl:element name="{$property}"><xsl:attribute name="rdf:resource" select="normalize-space(.)"/></xsl:element>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:related" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="values" as="item()*"/>
    <xsl:sequence select="$values ! (if (f:is-link(.)) then f:links($property, .) else f:texts($property, .))"/>
  </xsl:function>

  <xsl:function name="f:concepts" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="terms" as="element()*"/>
    <xsl:for-each-group select="$terms[@termUID[f:is-link(.)]]" group-by="normalize-space(@termUID)">
      <xsl:element name="{$property}">
        <skos:Concept rdf:about="{current-grouping-key()}"><xsl:sequence select="f:labels(current-group())"/></skos:Concept>
      </xsl:element>
    </xsl:for-each-group>
    <xsl:sequence select="f:related($property, $terms[not(@termUID[f:is-link(.)])] ! (.[normalize-space()], @term)[1])"/>
  </xsl:function>

  <!-- The first name in each language is the preferred one. -->
  <xsl:function name="f:labels" as="element()*">
    <xsl:param name="names" as="element()*"/>
    <xsl:for-each-group select="$names[normalize-space()]" group-by="lower-case(@lang)">
      <xsl:sequence select="f:texts('skos:prefLabel', .), f:texts('skos:altLabel', tail(current-group()))"/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="f:is-link" as="xs:boolean">
    <xsl:param name="value" as="item()"/>
    <xsl:sequence select="matches(string($value), '^\s*https?://\S+\s*$')"/>
  </xsl:function>

  <xsl:function name="f:is-preferred" as="xs:boolean">
    <xsl:param name="name" as="element()"/>
    <xsl:sequence select="lower-case($name/@preferred) = ('true', '1', 'yes')"/>
  </xsl:function>

  <xsl:function name="f:fragment" as="xs:string">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="'#' || $kind || '-' || count($element/preceding::*[node-name() = node-name($element)]) + 1"/>
  </xsl:function>
</xsl:stylesheet>
