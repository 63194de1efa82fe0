<?xml version="1.0" encoding="UTF-8"?>
<!-- What an actor, place or concept is known by. Equal names alone never make two things one. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
    xmlns:f="urn:lodgw:crosswalk" xmlns:lido="http://www.lido-schema.org"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#"
    xmlns:skos="http://www.w3.org/2004/02/skos/core#" xpath-default-namespace="http://www.lido-schema.org"
    exclude-result-prefixes="xs map f lido">

  <xsl:function name="f:is-uri" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="starts-with($text, 'http://') or starts-with($text, 'https://')
        or matches($text, '^(https?://|www\.|urn:|info:|ark:|doi:|hdl:)\S', 'i')"/>
  </xsl:function>

  <!-- Also without a scheme, as in www.example.org/1 or example.org/1. A file name is no link. -->
  <xsl:function name="f:is-web-link" as="xs:boolean">
    <xsl:param name="value" as="item()"/>
    <xsl:variable name="text" select="f:text($value)"/>
    <xsl:sequence select="starts-with($text, 'http://') or starts-with($text, 'https://') or (contains($text, '/')
        and matches($text, '^[&lt;&quot;]?((https?|ftp)(:|//)|//[a-z0-9-]+\.|([a-z0-9-]+\.)+[a-z]{2,6}(:\d+)?/)', 'i'))
        or starts-with($text, 'www.')"/>
  </xsl:function>

  <!-- What exports write when there is no identifier: 0, -1, n/a, or a vocabulary's address with nothing after it. -->
  <xsl:function name="f:is-placeholder" as="xs:boolean">
    <xsl:param name="id" as="xs:string"/>
    <xsl:sequence select="if (contains($id, '://'))
        then map:contains($bare-addresses, f:last-step($id)) or ends-with($id, '=')
        else $id = '-1' or not(translate($id, '0-?./_ ', '')) or map:contains($nothing, f:fold($id))"/>
  </xsl:function>

  <xsl:function name="f:ids" as="node()*">
    <xsl:param name="thing" as="element()"/>
    <xsl:sequence select="(
        $thing/skos:Concept/@rdf:about,
        f:best-first($thing/(conceptID | actorID | placeID | objectID | eventID)),
        $thing/owl:sameAs ! (@rdf:resource, .)[1]
      )[not(f:is-placeholder(f:text(.)))]"/>
  </xsl:function>

  <!-- A number whose source or type names a well-known authority stands for that authority's URI. -->
  <xsl:function name="f:uris" as="xs:string*">
    <xsl:param name="thing" as="element()"/>
    <xsl:variable name="ids" select="f:ids($thing)"/>
    <xsl:variable name="written" select="$ids ! f:text(.)[f:is-uri(.)]"/>
    <xsl:sequence select="$written"/>
    <xsl:for-each select="$ids[empty($written)]">
      <xsl:variable name="number" select="translate(f:text(.), ' ', '')"/>
      <xsl:for-each select="((@lido:source, @lido:type) ! $authorities(lower-case(f:last-step(.))))[1]">
        <xsl:sequence select="(?before || $number || ?after)[matches($number, current()?pattern)]"/>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:function>

  <!--
    A local id, with the register that it belongs to: its source, else its type. Where it names none, concepts
    are told apart by their field, since material 1 is rarely subject 1. The type of an actor's or a place's id
    that names the record's own institution ("Town Museum artist ID") says no more than "local".
  -->
  <xsl:function name="f:local-uri" as="xs:string?">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="thing" as="element()"/>
    <xsl:for-each select="f:ids($thing)[1]">
      <xsl:variable name="register" select="(
          @lido:source[f:text(.)],
          @lido:type[f:text(.)][not(map:contains($plain-id-types, f:fold(if (contains(., '://')) then f:last-step(.) else .)))]
              [$kind = 'concept' or not(f:names-own-institution(.))],
          $thing[$kind = 'concept'] ! f:join((local-name(), @lido:type ! f:last-step(.)), ':'))[1]"/>
      <xsl:sequence select="'urn:lodgw:' || $kind || ':' || encode-for-uri(f:join((f:text(.), f:text($register)), ':'))"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:names-own-institution" as="xs:boolean">
    <xsl:param name="type" as="attribute()"/>
    <xsl:variable name="words" select="' ' || f:fold($type) || ' '"/>
    <xsl:sequence select="some $name in $type/ancestor::lido/administrativeMetadata/recordWrap/recordSource
        /legalBodyName/appellationValue[f:text(.)] satisfies contains($words, ' ' || f:fold($name) || ' ')"/>
  </xsl:function>

  <!-- The name of a thing that has no id, made of the facts that tell it from others in the record. -->
  <xsl:function name="f:fragment" as="xs:string">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="facts" as="xs:string*"/>
    <xsl:sequence select="'#' || f:join(($kind, $facts ! replace(lower-case(.), '[^\p{L}\p{M}\p{N}.-]+', '-')), '-')"/>
  </xsl:function>
</xsl:stylesheet>
