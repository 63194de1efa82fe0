<?xml version="1.0" encoding="UTF-8"?>
<!-- Reading LIDO's texts, and writing properties. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:f="urn:lodgw:crosswalk" xmlns:lido="http://www.lido-schema.org"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:dcterms="http://purl.org/dc/terms/" xmlns:edm="http://www.europeana.eu/schemas/edm/"
    xmlns:ore="http://www.openarchives.org/ore/terms/" xmlns:owl="http://www.w3.org/2002/07/owl#"
    xmlns:rdaGr2="http://rdvocab.info/ElementsGr2/" xmlns:skos="http://www.w3.org/2004/02/skos/core#"
    xmlns:svcs="http://rdfs.org/sioc/services#" xmlns:wgs84_pos="http://www.w3.org/2003/01/geo/wgs84_pos#"
    xpath-default-namespace="http://www.lido-schema.org" exclude-result-prefixes="xs map f lido">

  <!-- No-break spaces count as spaces: exports pad with them. -->
  <xsl:function name="f:text" as="xs:string">
    <xsl:param name="value" as="item()?"/>
    <xsl:sequence select="normalize-space(translate(string($value), '&#160;', ' '))"/>
  </xsl:function>

  <!-- The nearest language stated. "und" means none. A file without namespaces writes plain lang. -->
  <xsl:function name="f:language" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="tag" select="normalize-space($element/ancestor-or-self::*[@*:lang][1]/@*:lang[1])"/>
    <xsl:sequence select="if ($tag = 'und') then '' else $tag"/>
  </xsl:function>

  <!-- The first group of elements that holds any text. -->
  <xsl:function name="f:either" as="element()*">
    <xsl:param name="first" as="element()*"/>
    <xsl:param name="second" as="element()*"/>
    <xsl:variable name="filled" select="$first[f:text(.)]"/>
    <xsl:sequence select="if ($filled) then $filled else $second[f:text(.)]"/>
  </xsl:function>

  <!-- Early and careless LIDO puts text straight into an element that should have children. -->
  <xsl:function name="f:or-self" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="children" as="element()*"/>
    <xsl:sequence select="(if ($element/*) then $children else $element)[f:text(.)]"/>
  </xsl:function>

  <xsl:function name="f:join" as="xs:string">
    <xsl:param name="parts" as="xs:string*"/>
    <xsl:param name="separator" as="xs:string"/>
    <xsl:sequence select="string-join($parts[.], $separator)"/>
  </xsl:function>

  <xsl:function name="f:with-remark" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="remark" as="xs:string"/>
    <xsl:sequence select="if ($text and $remark) then $text || ' (' || $remark || ')' else $text || $remark"/>
  </xsl:function>

  <!-- Order and preference -->

  <xsl:function name="f:in-order" as="element()*">
    <xsl:param name="elements" as="element()*"/>
    <xsl:sequence select="if ($elements/@lido:sortorder)
        then sort($elements, (), function($element) { (number($element/@lido:sortorder)[. = .], xs:double('INF'))[1] })
        else $elements"/>
  </xsl:function>

  <xsl:function name="f:preference" as="xs:string?">
    <xsl:param name="value" as="element()"/>
    <xsl:sequence select="($value/@lido:pref, $value/../@lido:pref)[1] ! $preferences(lower-case(f:last-step(.)))"/>
  </xsl:function>

  <xsl:function name="f:is-alternative" as="xs:boolean">
    <xsl:param name="value" as="element()"/>
    <xsl:sequence select="exists($value/self::skos:altLabel) or f:preference($value) = 'alternative'"/>
  </xsl:function>

  <xsl:function name="f:best-first" as="element()*">
    <xsl:param name="values" as="element()*"/>
    <xsl:sequence select="if (empty($values[2])) then $values else (
        $values[f:preference(.) = 'preferred'],
        $values[not(f:preference(.) = 'preferred' or f:is-alternative(.))],
        $values[f:is-alternative(.)])"/>
  </xsl:function>

  <!-- Terms -->

  <!-- The words for concepts. Those added only to be found by are left out, unless there are no others. -->
  <xsl:function name="f:terms" as="element()*">
    <xsl:param name="concepts" as="element()*"/>
    <xsl:for-each select="$concepts">
      <xsl:variable name="all" select="f:or-self(., (skos:Concept/skos:prefLabel, term, skos:Concept/skos:altLabel))"/>
      <xsl:variable name="shown" select="$all[not(@lido:addedSearchTerm = 'yes')]"/>
      <xsl:sequence select="f:best-first(if ($shown) then $shown else $all)"/>
    </xsl:for-each>
  </xsl:function>

  <!-- One word for a concept, in the language of its surroundings if there is one. -->
  <xsl:function name="f:term" as="xs:string">
    <xsl:param name="concepts" as="element()*"/>
    <xsl:sequence select="if ($concepts) then f:in-language(f:terms($concepts), f:language($concepts[1]/..)) else ''"/>
  </xsl:function>

  <xsl:function name="f:in-language" as="xs:string">
    <xsl:param name="values" as="element()*"/>
    <xsl:param name="language" as="xs:string"/>
    <xsl:sequence select="f:text(if ($values[2]) then ($values[f:language(.) = $language], $values)[1] else $values)"/>
  </xsl:function>

  <!-- Everything by which a concept may be recognised: identifiers first, then words. -->
  <xsl:function name="f:names-for" as="item()*">
    <xsl:param name="concepts" as="element()*"/>
    <xsl:sequence select="$concepts ! (skos:Concept/@rdf:about, f:or-self(., (conceptID, term, skos:Concept/skos:prefLabel)))"/>
  </xsl:function>

  <xsl:function name="f:last-step" as="xs:string">
    <xsl:param name="uri" as="item()"/>
    <xsl:sequence select="string(tokenize(translate($uri, '/#', '  '))[last()])"/>
  </xsl:function>

  <xsl:function name="f:fold" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="normalize-space(translate(lower-case($text), $punctuation, $spaces))"/>
  </xsl:function>

  <!-- What texts mean by a list of words.xsl: each as a whole, else word by word. A URI counts by its last step. -->
  <xsl:function name="f:meanings" as="xs:string*">
    <xsl:param name="list" as="map(*)"/>
    <xsl:param name="texts" as="item()*"/>
    <xsl:for-each select="$texts ! string()">
      <xsl:variable name="phrase" select="f:fold(if (contains(., '://')) then f:last-step(.) else .)"/>
      <xsl:variable name="whole" select="$list($phrase)"/>
      <xsl:sequence select="if (exists($whole)) then $whole else tokenize($phrase) ! $list(.)"/>
    </xsl:for-each>
  </xsl:function>

  <!-- Writing properties. Empty values are never written. -->

  <xsl:function name="f:literal" as="element()?">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="language" as="xs:string"/>
    <xsl:if test="$text">
      <xsl:element name="{$property}">
        <xsl:if test="$language"><xsl:attribute name="xml:lang" select="$language"/></xsl:if>
        <xsl:value-of select="$text"/>
      </xsl:element>
    </xsl:if>
  </xsl:function>

  <xsl:function name="f:literals" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="values" as="element()*"/>
    <xsl:sequence select="$values ! f:literal($property, f:text(.), f:language(.))"/>
  </xsl:function>

  <!-- Longer texts keep their paragraphs. -->
  <xsl:function name="f:prose" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="values" as="element()*"/>
    <xsl:sequence select="$values ! f:literal(
        $property, f:join(tokenize(., '\n\s*\n') ! f:text(.), '&#10;&#10;'), f:language(.))"/>
  </xsl:function>

  <!-- Values that are in no language: numbers, codes, dates. -->
  <xsl:function name="f:codes" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="values" as="item()*"/>
    <xsl:sequence select="$values ! f:literal($property, f:text(.), '')"/>
  </xsl:function>

  <xsl:function name="f:links" as="element()*">
    <xsl:param name="property" as="xs:string"/>
    <xsl:param name="links" as="item()*"/>
    <xsl:for-each select="$links ! f:link(.)[.]">
      <xsl:element name="{$property}"><xsl:attribute name="rdf:resource" select="."/></xsl:element>
    </xsl:for-each>
  </xsl:function>

  <!-- A link is only trimmed: white space inside it is for the repair to judge. -->
  <xsl:function name="f:link" as="xs:string">
    <xsl:param name="value" as="item()"/>
    <xsl:variable name="text" select="f:text($value)"/>
    <xsl:sequence select="if (contains($text, ' ')) then replace($value, '^[\s&#160;]+|[\s&#160;]+$', '') else $text"/>
  </xsl:function>
</xsl:stylesheet>
