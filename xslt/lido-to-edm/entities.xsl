<?xml version="1.0" encoding="UTF-8"?>
<!-- Concepts, agents and places: described where the record says more than a name, else a literal. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:f="urn:lodgw:crosswalk" xmlns:lido="http://www.lido-schema.org"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:dcterms="http://purl.org/dc/terms/" xmlns:edm="http://www.europeana.eu/schemas/edm/"
    xmlns:ore="http://www.openarchives.org/ore/terms/" xmlns:owl="http://www.w3.org/2002/07/owl#"
    xmlns:rdaGr2="http://rdvocab.info/ElementsGr2/" xmlns:skos="http://www.w3.org/2004/02/skos/core#"
    xmlns:svcs="http://rdfs.org/sioc/services#" xmlns:wgs84_pos="http://www.w3.org/2003/01/geo/wgs84_pos#"
    xpath-default-namespace="http://www.lido-schema.org" exclude-result-prefixes="xs map f lido">

  <xsl:function name="f:concepts" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="concepts" as="element()*"/>
    <xsl:for-each select="$concepts">
      <xsl:variable name="uris" select="f:uris(.)"/>
      <xsl:variable name="terms" select="f:terms(.)"/>
      <xsl:variable name="about" select="if (exists($uris)) then $uris[1] else f:local-uri('concept', .)"/>
      <!-- A term that only repeats the code, as is common with Iconclass, is no label. -->
      <xsl:variable name="codes" select="$terms[exists($uris)][translate(., '0123456789', '') != .]
          [translate(f:text(.), ' ', '') = ($uris, $uris ! f:last-step(.))]"/>
      <xsl:variable name="labels" select="$terms[not(. intersect $codes)]"/>
      <xsl:choose>
        <xsl:when test="$about and $labels">
          <xsl:element name="{$property}">
            <skos:Concept rdf:about="{$about}">
              <xsl:sequence select="f:literals('skos:prefLabel', $labels)"/>
              <xsl:sequence select="f:codes('skos:notation', $codes[not(f:is-uri(f:text(.)))])"/>
              <xsl:sequence select="f:links('skos:exactMatch', tail($uris)[. != $about])"/>
              <xsl:apply-templates select="skos:Concept/*"/>
            </skos:Concept>
          </xsl:element>
        </xsl:when>
        <xsl:when test="$about">
          <xsl:sequence select="f:links($property, $uris[1]), f:literals($property, term[@lido:addedSearchTerm = 'yes'])"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="$terms ! (if (f:is-uri(f:text(.))) then f:links($property, .) else f:literals($property, .))"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <!-- LIDO 1.1 embeds SKOS. EDM allows only part of it. -->

  <xsl:template match="skos:broader | skos:narrower | skos:related | skos:inScheme
      | skos:exactMatch | skos:closeMatch | skos:broadMatch | skos:narrowMatch | skos:relatedMatch">
    <xsl:sequence select="f:links('skos:' || local-name(), (@rdf:resource, */@rdf:about, .)[1][f:is-uri(f:text(.))])"/>
  </xsl:template>

  <xsl:template match="skos:note | skos:definition | skos:scopeNote">
    <xsl:sequence select="f:literals('skos:note', .)"/>
  </xsl:template>

  <xsl:template match="skos:notation">
    <xsl:sequence select="f:codes('skos:notation', .)"/>
  </xsl:template>

  <!-- Agents -->

  <xsl:function name="f:actor-names" as="element()*">
    <xsl:param name="actor" as="element()?"/>
    <xsl:sequence select="f:best-first($actor/nameActorSet ! f:or-self(., appellationValue))"/>
  </xsl:function>

  <!-- "Unknown" is nobody, though databases give it a number: its works must not seem to be by one hand. -->
  <xsl:function name="f:is-anonymous" as="xs:boolean">
    <xsl:param name="name" as="element()?"/>
    <xsl:sequence select="map:contains($nobody, string(tokenize(f:fold(string($name)))[1]))"/>
  </xsl:function>

  <xsl:function name="f:agent" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="actor" as="element()?"/>
    <xsl:param name="display" as="element()*"/>
    <xsl:variable name="own" select="f:actor-names($actor)"/>
    <xsl:variable name="names" select="f:either($own, $display)"/>
    <xsl:variable name="uris" select="$actor ! f:uris(.)"/>
    <xsl:variable name="dates" select="$actor/vitalDatesActor[f:text(.)]"/>
    <xsl:variable name="life" select="$dates[not(f:meanings($life-facts, @lido:type) = 'active')]
        /*[not(f:meanings($life-facts, @lido:type) = 'active')]"/>
    <xsl:variable name="written" select="$dates[not(*)][matches(., '\d{4}\D+\d{4}')][1] ! f:limits(., .)"/>
    <xsl:variable name="begin" select="($life[self::earliestDate] ! f:date(.)[. and f:year(.) != 0], $written[1])[1]"/>
    <xsl:variable name="end" select="($life[self::latestDate] ! f:date(.)[. and f:year(.) != 0], $written[2])[1]"/>
    <xsl:variable name="facts" select="($dates, $actor/(nationalityActor | vitalPlaceActor)[f:text(.)])"/>
    <xsl:variable name="about" select="if (exists($uris)) then $uris[1] else ($actor ! f:local-uri('agent', .),
        $facts[1] ! f:fragment('agent', (f:text($names[1]), $facts/descendant::text() ! f:text(.))))[1]"/>
    <xsl:choose>
      <xsl:when test="empty($names)"><xsl:sequence select="f:links($property, $uris[1])"/></xsl:when>
      <xsl:when test="empty($about) or f:is-anonymous($names[1])">
        <xsl:sequence select="f:literals($property, $names[1][$property != 'edm:hasMet'])"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="kind" select="f:meanings($life-facts, ($actor/@lido:type, $life/@lido:type))"/>
        <xsl:element name="{$property}">
          <edm:Agent rdf:about="{$about}">
            <xsl:sequence select="f:literals('skos:prefLabel', $names)"/>
            <xsl:sequence select="f:codes('dc:identifier', f:ids($actor)[not(f:is-uri(f:text(.)))])"/>
            <xsl:sequence select="f:codes('edm:begin', $begin), f:codes('edm:end', $end)"/>
            <xsl:choose>
              <xsl:when test="$kind = 'body'">
                <xsl:sequence select="f:codes('rdaGr2:dateOfEstablishment', $begin), f:codes('rdaGr2:dateOfTermination', $end)"/>
              </xsl:when>
              <xsl:when test="$kind = ('person', 'birth', 'death')">
                <xsl:sequence select="f:codes('rdaGr2:dateOfBirth', $begin), f:codes('rdaGr2:dateOfDeath', $end)"/>
              </xsl:when>
            </xsl:choose>
            <!-- Dates of activity, and dates in words, are no birth or death. -->
            <xsl:sequence select="f:codes('dc:date', ($dates[not(*)], $dates/*[not(. intersect $life and f:date(.))]))"/>
            <xsl:sequence select="f:literals('rdaGr2:biographicalInformation', f:terms($actor/nationalityActor))"/>
            <xsl:sequence select="f:literals('rdaGr2:gender', f:terms($actor/genderActor)[1])"/>
            <xsl:apply-templates select="$actor/vitalPlaceActor"/>
            <!-- A role says what somebody did once. Only the name of a trade also says what they were. -->
            <xsl:sequence select="f:literals('rdaGr2:professionOrOccupation',
                f:terms($actor/../roleActor)[$roles(lower-case(f:text(.))) = 'trade'])"/>
            <xsl:sequence select="f:links('owl:sameAs', tail($uris)[. != $about])"/>
          </edm:Agent>
        </xsl:element>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:template match="vitalPlaceActor">
    <xsl:variable name="fact" select="f:meanings($life-facts, @lido:type)"/>
    <xsl:sequence select="
        if ($fact = 'birth') then f:place('rdaGr2:placeOfBirth', ., ())
        else if ($fact = 'death') then f:place('rdaGr2:placeOfDeath', ., ())
        else f:literals('rdaGr2:biographicalInformation', f:place-names(.)[1])"/>
  </xsl:template>

  <!-- Places -->

  <xsl:function name="f:place-names" as="element()*">
    <xsl:param name="place" as="element()?"/>
    <xsl:sequence select="f:best-first($place ! f:or-self(., namePlaceSet ! f:or-self(., appellationValue)))"/>
  </xsl:function>

  <xsl:function name="f:place" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="place" as="element()?"/>
    <xsl:param name="display" as="element()*"/>
    <xsl:variable name="names" select="f:either(f:place-names($place), ($display, $place/displayPlace))"/>
    <xsl:variable name="uris" select="$place ! f:uris(.)"/>
    <xsl:variable name="position" select="$place/gml[1] ! f:position(.)"/>
    <xsl:variable name="larger" select="$place/partOfPlace[f:text(.)]"/>
    <xsl:variable name="about" select="if (exists($uris)) then $uris[1] else ($place ! f:local-uri('place', .),
        $place[exists($position) or $larger] ! f:fragment('place', (f:text($names[1]), $position,
            descendant::partOfPlace ! f:text((f:place-names(.), f:ids(.))[1]))))[1]"/>
    <xsl:choose>
      <!-- Larger places that are only names read best as one line: "Iași, Moldova, România". -->
      <xsl:when test="$place/self::partOfPlace and not($place/(descendant::placeID | descendant::gml)[f:text(.)])">
        <xsl:sequence select="f:literal($property,
            f:join(distinct-values($place/descendant-or-self::partOfPlace ! f:text(f:place-names(.)[1])), ', '),
            f:language(($names, $place)[1]))"/>
      </xsl:when>
      <xsl:when test="$about and ($names or exists($position))">
        <xsl:element name="{$property}">
          <edm:Place rdf:about="{$about}">
            <xsl:sequence select="f:codes('wgs84_pos:lat', $position[1]), f:codes('wgs84_pos:long', $position[2])"/>
            <xsl:sequence select="f:literals('skos:prefLabel', $names)"/>
            <xsl:sequence select="f:literals('skos:note', f:terms($place/placeClassification)[not(f:is-alternative(.))])"/>
            <xsl:sequence select="$larger ! f:place('dcterms:isPartOf', ., ())"/>
            <xsl:sequence select="f:links('owl:sameAs', tail($uris)[. != $about])"/>
          </edm:Place>
        </xsl:element>
        <!-- "Probably Paris" is said of the object, and is no name of Paris. -->
        <xsl:sequence select="f:literals($property, $display[not(f:text(.) = $names ! f:text(.))])"/>
      </xsl:when>
      <xsl:when test="exists($uris)"><xsl:sequence select="f:links($property, $uris[1])"/></xsl:when>
      <xsl:when test="$names">
        <xsl:sequence select="f:literals($property, f:either($display, ($names[1], tail($names)[not(f:is-alternative(.))])))"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="$larger ! f:place($property, ., ())"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Latitude and longitude of a point in degrees. Map grids, lines, areas and the filler 0 0 give nothing. -->
  <xsl:function name="f:position" as="xs:string*">
    <xsl:param name="gml" as="element()"/>
    <xsl:variable name="point" select="f:or-self($gml, $gml/*:Point ! f:or-self(., *:pos | *:coordinates))[1]"/>
    <xsl:variable name="system" select="string($point/ancestor-or-self::*[@*:srsName][1]/@*:srsName[1])"/>
    <xsl:variable name="written" select="f:text($point)"/>
    <xsl:variable name="numbers" select="if (matches($written, '^-?\d+,\d+ -?\d+,\d+$'))
        then tokenize(translate($written, ',', '.')) else tokenize(translate($written, ',;', '  '))"/>
    <xsl:variable name="pair" select="if (contains($system, 'CRS84')) then ($numbers[2], $numbers[1]) else $numbers[position() le 2]"/>
    <xsl:if test="count($numbers) = (2, 3) and (every $number in $pair satisfies $number castable as xs:decimal)
        and (not($system) or matches($system, '4326|4258|4979|CRS84|WGS ?84', 'i'))
        and abs(number($pair[1])) le 90 and abs(number($pair[2])) le 180 and $pair ! number() != 0">
      <xsl:sequence select="$pair"/>
    </xsl:if>
  </xsl:function>
</xsl:stylesheet>
